using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// Divides the spectrum by the channel's own usual spectrum. An artefact lifts a broad range of frequencies and a habitual
/// rhythm none, while a seizure brings a narrow peak that was not there before.
/// </summary>
internal sealed class NoveltyMeasures
{
    public static readonly string[] Names =
    [
        "novelty",
        "novelty_peak",
        "novelty_frequency",
        "novelty_spread",
        "novelty_ripple",
    ];

    // One window moves the usual log spectrum only so far, or a burst of artefact would be remembered for minutes.
    private const double NowSeconds = 3,
        MostLogChange = 1.5;

    // The lowest bins hold drift. Ripple compares bins that are further apart than a peak is wide.
    private const int FirstBin = 4,
        RippleBins = 5;

    private readonly WindowSpectrum spectrum;
    private readonly RowQueue heldBack;
    private readonly double[] usual,
        now,
        excess;
    private readonly int lag,
        least,
        memory;
    private readonly double nowShare;
    private int remembered;
    private long followed;

    public NoveltyMeasures(WindowSpectrum spectrum, DetectorRecipe recipe)
    {
        this.spectrum = spectrum;
        int count = (7 * spectrum.Bins / 8) - FirstBin - 1;
        (lag, least) = (
            recipe.Steps(PastContrast.LagSeconds),
            Math.Max(1, recipe.Steps(PastContrast.LeastRecentSeconds))
        );
        (memory, nowShare) = (
            Math.Max(least, recipe.Steps(2 * recipe.RecentPastSeconds)),
            Math.Min(1, recipe.HopSeconds / NowSeconds)
        );
        (heldBack, usual, now, excess) = (new RowQueue(count), new double[count], new double[count], new double[count]);
    }

    /// <summary>The next window does not follow on from the last. The usual spectrum is kept.</summary>
    public void Forget() => followed = 0;

    /// <summary>Writes one value for each of <see cref="Names"/>, or leaves them all alone while there is too little past.</summary>
    public void Measure(Span<double> values)
    {
        Span<double> newest = heldBack.Add();
        TensorPrimitives.Add(
            spectrum.Power.AsSpan(FirstBin - 1, now.Length),
            spectrum.Power.AsSpan(FirstBin, now.Length),
            newest
        );
        TensorPrimitives.Add(newest, spectrum.Power.AsSpan(FirstBin + 1, now.Length), newest);
        TensorPrimitives.Log(newest, newest);
        TensorPrimitives.Lerp(now, newest, Math.Max(nowShare, 1.0 / ++followed), now);
        if (heldBack.Count > lag)
        {
            Remember(heldBack[0]);
            heldBack.RemoveOldest();
        }

        if (remembered >= least)
        {
            TensorPrimitives.Subtract(now, usual, excess);
            double highest = TensorPrimitives.Max(excess),
                mean = TensorPrimitives.Sum(excess) / excess.Length;
            values[0] = highest;
            values[1] = highest - mean;
            values[2] = Math.Log((excess.AsSpan().IndexOf(highest) + FirstBin) * spectrum.BinHz);
            values[3] = Math.Sqrt(Math.Max(0, (TensorPrimitives.SumOfSquares(excess) / excess.Length) - (mean * mean)));
            values[4] = TensorPrimitives.Distance<double>(
                excess.AsSpan(RippleBins, excess.Length / 2),
                excess.AsSpan(0, excess.Length / 2)
            );
        }
    }

    // The plain mean at first, and a fading one once the memory is full.
    private void Remember(ReadOnlySpan<double> logSpectrum)
    {
        double most = remembered >= least ? MostLogChange : double.PositiveInfinity;
        remembered = Math.Min(memory, remembered + 1);
        TensorPrimitives.Subtract(logSpectrum, usual, excess);
        TensorPrimitives.Clamp(excess, -most, most, excess);
        TensorPrimitives.MultiplyAdd(excess, 1.0 / remembered, usual, usual);
    }
}
