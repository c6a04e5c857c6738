using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>
/// How rhythmic and how peaked the sum of all rhythms is, after each frequency has been given a weight. No measure
/// depends on polarity.
/// </summary>
internal sealed class ShapeMeasures<T>
    where T : unmanaged, ILanes<T>
{
    private const double ShortestRingSeconds = 0.25;
    private const double LongestPeriodSeconds = 1.5;

    private readonly BatchFft<T> fft;
    private readonly double[] gains;
    private readonly double[] weights;
    private readonly double binHz;
    private readonly int shortestRing;
    private readonly int longestPeriod;

    /// <summary>Weighs the power at each frequency in Hz by <paramref name="weight"/>.</summary>
    public ShapeMeasures(WindowSpectrum spectrum, Func<double, double> weight)
    {
        fft = BatchFft<T>.Of(spectrum.Length);
        binHz = spectrum.BinHz;
        weights = [.. Enumerable.Range(0, spectrum.Bins).Select(bin => weight(bin * binHz))];
        gains = [.. weights.Select(Math.Sqrt)];

        double rateHz = spectrum.Length * binHz;
        shortestRing = (int)(ShortestRingSeconds * rateHz);
        longestPeriod = Math.Min(spectrum.Length / 2, (int)(LongestPeriodSeconds * rateHz));
    }

    /// <summary>Writes one value for each of <see cref="MeasureNames.OfShape"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(in WindowSpectra<T> spectra, Span<T> values)
    {
        Span<ComplexLanes<T>> weighted = spectra.Work.AsComplex()[..fft.Bins];
        ReadOnlySpan<T> power = spectra.Power;
        weighted[power.Length..].Clear();
        for (int i = 0; i < power.Length; i++)
        {
            weighted[i] = new ComplexLanes<T>(power[i] * T.Broadcast(weights[i]), default);
        }

        MeasurePower(weighted[..power.Length], values[..4]);
        MeasureAutocorrelation(fft.Inverse(spectra.Work, spectra.Spare), values[4..7]);

        ReadOnlySpan<ComplexLanes<T>> bins = spectra.Bins;
        weighted[bins.Length..].Clear();
        for (int i = 0; i < bins.Length; i++)
        {
            weighted[i] = bins[i] * T.Broadcast(gains[i]);
        }

        MeasureMoments(fft.Inverse(spectra.Work, spectra.Spare), values[7..9]);
    }

    // The peak is the power of three neighbouring bins, since a rhythm seldom falls on one. The entropy is Rényi's of
    // order one half, which needs roots where Shannon's needs logarithms.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasurePower(ReadOnlySpan<ComplexLanes<T>> power, Span<T> values)
    {
        T total = power[0].Re + power[1].Re;
        T roots = T.Sqrt(power[0].Re) + T.Sqrt(power[1].Re);
        T peak = default;
        T peakBin = default;
        T bin = default;
        for (int i = 2; i < power.Length; i++)
        {
            total += power[i].Re;
            roots += T.Sqrt(power[i].Re);
            bin += T.Broadcast(1);
            T around = power[i - 2].Re + power[i - 1].Re + power[i].Re;
            peakBin = T.Select(T.Less(peak, around), bin, peakBin);
            peak = T.Max(peak, around);
        }

        ReadOnlySpan<T> measured = [peak, peak / total, peakBin * T.Broadcast(binHz), roots * roots / total];
        measured.CopyTo(values);
        Logarithm.Replace(values);
    }

    // The highest correlation after the first dip below zero, the log of its lag, and the correlation at long lags.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureAutocorrelation(ReadOnlySpan<T> correlation, Span<T> values)
    {
        T none = T.Broadcast(double.NegativeInfinity);
        T lastLag = T.Broadcast(longestPeriod - 1);
        T highest = none;
        T hasDipped = default;
        T period = default;
        T lag = default;
        foreach (T value in correlation[1..longestPeriod])
        {
            lag += T.Broadcast(1);
            hasDipped |= T.Less(value, default) | T.LessOrEqual(lastLag, lag);
            T candidate = T.Select(hasDipped, value, none);
            period = T.Select(T.Less(highest, candidate), lag, period);
            highest = T.Max(highest, candidate);
        }

        T squares = default;
        foreach (T value in correlation[shortestRing..longestPeriod])
        {
            squares += value * value;
        }

        T ringing = squares / (T.Broadcast(longestPeriod - shortestRing) * correlation[0] * correlation[0]);
        ReadOnlySpan<T> measured = [highest / correlation[0], period, ringing + T.Broadcast(WindowSpectrum.LeastPower)];
        measured.CopyTo(values);
        Logarithm.Replace(values[1..]);
    }

    // The log of one plus the kurtosis, and the size of the skewness.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MeasureMoments(ReadOnlySpan<T> wave, Span<T> values)
    {
        T second = default;
        T third = default;
        T fourth = default;
        foreach (T sample in wave)
        {
            T square = sample * sample;
            second += square;
            third += square * sample;
            fourth += square * square;
        }

        T count = T.Broadcast(wave.Length);
        T variance = (second / count) + T.Broadcast(1e-30);
        T kurtosis = fourth / (count * variance * variance);
        T skewness = T.Abs(third) / (count * variance * T.Sqrt(variance));
        ReadOnlySpan<T> measured = [Logarithm.Of(T.Broadcast(1) + kurtosis), skewness];
        measured.CopyTo(values);
    }
}
