using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Ictus.Detection;

/// <summary>
/// Divides the spectrum by the channel's own usual spectrum. An artefact lifts a broad range of frequencies and a
/// habitual rhythm none, while a seizure brings a narrow peak that was not there before.
/// </summary>
internal sealed class NoveltyMeasures
{
    private const double NowSeconds = 3;

    // One window moves the usual log spectrum only so far, or a burst of artefact would be remembered for minutes.
    private const double MostLogChange = 1.5;

    // The lowest bins hold drift.
    private const int FirstBin = 4;

    // Ripple compares bins that are further apart than a peak is wide.
    private const int RippleBins = 5;

    private readonly WindowSpectrum spectrum;
    private readonly RowQueue<double> heldBack;
    private readonly double[] usual;
    private readonly double[] now;
    private readonly double[] excess;
    private readonly int lagSteps;
    private readonly int leastSteps;
    private readonly int memorySteps;
    private readonly double nowShare;
    private int remembered;
    private long followed;

    public NoveltyMeasures(WindowSpectrum spectrum, RhythmSettings settings)
    {
        this.spectrum = spectrum;
        InputSettings input = settings.Input;
        lagSteps = input.Steps(PastContrast.LagSeconds);
        leastSteps = Math.Max(1, input.Steps(PastContrast.LeastRecentSeconds));
        memorySteps = Math.Max(leastSteps, input.Steps(2 * settings.RecentPastSeconds));
        nowShare = Math.Min(1, input.HopSeconds / NowSeconds);

        int count = BinsOf(spectrum);
        heldBack = new RowQueue<double>(count);
        usual = new double[count];
        now = new double[count];
        excess = new double[count];
    }

    /// <summary>The length of <see cref="LogSpectrum"/>.</summary>
    public static int BinsOf(WindowSpectrum spectrum) => (7 * spectrum.Bins / 8) - FirstBin - 1;

    /// <summary>Writes the log power of each three neighbouring bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LogSpectrum<T>(ReadOnlySpan<T> power, Span<T> logSpectrum)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < logSpectrum.Length; i++)
        {
            logSpectrum[i] = Logarithm.Of(power[FirstBin + i - 1] + power[FirstBin + i] + power[FirstBin + i + 1]);
        }
    }

    /// <summary>The next window does not follow on from the last. The usual spectrum is kept.</summary>
    public void Forget() => followed = 0;

    /// <summary>
    /// Takes the next window's <see cref="LogSpectrum"/>, and writes a value for each of
    /// <see cref="MeasureNames.OfNovelty"/>. They are NaN while there is too little past.
    /// </summary>
    public void Measure(ReadOnlySpan<double> logSpectrum, Span<double> values)
    {
        Follow(logSpectrum[..now.Length]);
        if (remembered < leastSteps)
        {
            values.Fill(double.NaN);
            return;
        }

        TensorPrimitives.Subtract(now, usual, excess);
        double highest = TensorPrimitives.Max(excess);
        double mean = TensorPrimitives.Sum(excess) / excess.Length;
        double highestHz = (excess.AsSpan().IndexOf(highest) + FirstBin) * spectrum.BinHz;
        double variance = (TensorPrimitives.SumOfSquares(excess) / excess.Length) - (mean * mean);
        int half = excess.Length / 2;
        double ripple = TensorPrimitives.Distance<double>(excess.AsSpan(RippleBins, half), excess.AsSpan(0, half));

        ReadOnlySpan<double> measured =
        [
            highest,
            highest - mean,
            Math.Log(highestHz),
            Math.Sqrt(Math.Max(0, variance)),
            ripple,
        ];
        measured.CopyTo(values);
    }

    // Takes in a spectrum: at once as the present, and after a lag as the past.
    private void Follow(ReadOnlySpan<double> newest)
    {
        newest.CopyTo(heldBack.Add());
        followed++;
        TensorPrimitives.Lerp(now, newest, Math.Max(nowShare, 1.0 / followed), now);
        if (heldBack.Count > lagSteps)
        {
            Remember(heldBack[0]);
            heldBack.RemoveOldest();
        }
    }

    // The plain mean at first, and a fading one once the memory is full.
    private void Remember(ReadOnlySpan<double> logSpectrum)
    {
        double most = remembered >= leastSteps ? MostLogChange : double.PositiveInfinity;
        remembered = Math.Min(memorySteps, remembered + 1);
        TensorPrimitives.Subtract(logSpectrum, usual, excess);
        TensorPrimitives.Clamp(excess, -most, most, excess);
        TensorPrimitives.MultiplyAdd(excess, 1.0 / remembered, usual, usual);
    }
}
