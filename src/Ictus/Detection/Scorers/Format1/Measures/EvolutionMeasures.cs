using System.Runtime.CompilerServices;

namespace Ictus.Detection;

/// <summary>
/// Follows the peaks of one channel's spectrum from window to window. Those of background come and go by chance,
/// those of a machine stay where they are, and those of a seizure persist while they glide.
/// </summary>
internal sealed class EvolutionMeasures
{
    /// <summary>The fewest bins in which peaks can be followed.</summary>
    public const int LeastBins = 26;

    // A peak is three bins that stand above the thirteen around them.
    private const int Narrow = 1;
    private const int Wide = 6;

    private static readonly double[] GlideFactors = [0.9, 0.935, 0.97, 1.03, 1.07];

    private readonly int[][] glidedBins;
    private readonly int lag;
    private readonly int count;

    // A row for each bin: its peaks in the last windows as far back as the lag, and then in those of the batch.
    private readonly double[] history;
    private readonly int historyStride;
    private int followed;

    public EvolutionMeasures(WindowSpectrum spectrum, InputSettings input)
    {
        // Windows this far apart share only their faded ends.
        lag = Math.Max(1, input.Steps(0.75 * input.WindowSeconds));
        count = (3 * spectrum.Bins / 4) - Wide;
        historyStride = Scratch.WholeLines(lag) + Lanes512.Count;
        history = new double[count * historyStride];
        glidedBins = [.. GlideFactors.Select(BinsBeforeGlide)];
    }

    /// <summary>The next window does not follow on from the last.</summary>
    public void Forget() => followed = 0;

    /// <summary>
    /// Writes a value for each of <see cref="MeasureNames.OfEvolution"/>, for windows that follow one another in the
    /// first lanes. The last three are NaN until there is an earlier window.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure<T>(in WindowSpectra<T> spectra, int windows, Span<T> values)
        where T : unmanaged, ILanes<T>
    {
        Span<T> peaks = spectra.Work[..count];
        Span<T> before = spectra.Work.Slice(count, count);
        FindPeaks(spectra.Power, spectra.Spare, peaks);
        Delay(peaks, windows, before);

        T highest = T.Broadcast(double.NegativeInfinity);
        T sustainedPeak = highest;
        T squares = default;
        T squaresBefore = default;
        T product = default;
        for (int i = 0; i < peaks.Length; i++)
        {
            highest = T.Max(highest, peaks[i]);
            sustainedPeak = T.Max(sustainedPeak, T.Min(peaks[i], before[i]));
            squares += peaks[i] * peaks[i];
            squaresBefore += before[i] * before[i];
            product += peaks[i] * before[i];
        }

        T least = T.Broadcast(WindowSpectrum.LeastPower);
        T norm = T.Sqrt(squares) + least;
        T norms = norm * (T.Sqrt(squaresBefore) + least);
        T nanIfFirst = T.Less(T.Indices, T.Broadcast(lag - followed)) & T.Broadcast(double.NaN);
        ReadOnlySpan<T> measured =
        [
            highest,
            norm / T.Broadcast(Math.Sqrt(count)),
            (product / norms) + nanIfFirst,
            (BestGlidedMatch<T>(peaks, before) / norms) + nanIfFirst,
            sustainedPeak + nanIfFirst,
        ];
        measured.CopyTo(values);
        followed = Math.Min(lag, followed + windows);
    }

    private int[] BinsBeforeGlide(double factor) =>
        [
            .. Enumerable
                .Range(Wide, count)
                .Select(bin => Math.Clamp((int)Math.Round(bin / factor) - Wide, 0, count - 1)),
        ];

    // The mean amplitude of the narrow band over that of the wide one, less 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindPeaks<T>(ReadOnlySpan<T> power, Span<T> sums, Span<T> peaks)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        sums[0] = sum;
        for (int i = 0; i < peaks.Length + (2 * Wide); i++)
        {
            sum += T.Sqrt(power[i]);
            sums[i + 1] = sum;
        }

        T widths = T.Broadcast(((2.0 * Wide) + 1) / ((2 * Narrow) + 1));
        for (int i = 0; i < peaks.Length; i++)
        {
            T narrow = sums[i + Wide + Narrow + 1] - sums[i + Wide - Narrow];
            T wide = sums[i + (2 * Wide) + 1] - sums[i];
            peaks[i] = (narrow / wide * widths) - T.Broadcast(1);
        }
    }

    // Gives each window the peaks of the one that lies the lag before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Delay<T>(ReadOnlySpan<T> peaks, int windows, Span<T> before)
        where T : unmanaged, ILanes<T>
    {
        Span<double> rows = history;
        for (int bin = 0; bin < peaks.Length; bin++)
        {
            rows.Store((bin * historyStride) + lag, peaks[bin]);
        }

        for (int bin = 0; bin < peaks.Length; bin++)
        {
            int row = bin * historyStride;
            before[bin] = rows.Load<T>(row);
            for (int i = row; i < row + lag; i += T.Count)
            {
                rows.Store(i, rows.Load<T>(i + windows));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T BestGlidedMatch<T>(ReadOnlySpan<T> peaks, ReadOnlySpan<T> before)
        where T : unmanaged, ILanes<T>
    {
        T best = T.Broadcast(double.NegativeInfinity);
        foreach (int[] bins in glidedBins)
        {
            T match = default;
            for (int i = 0; i < bins.Length; i++)
            {
                match += peaks[i] * before[bins[i]];
            }

            best = T.Max(best, match);
        }

        return best;
    }
}
