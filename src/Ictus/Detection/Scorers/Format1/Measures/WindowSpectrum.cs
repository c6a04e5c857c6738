using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>
/// Takes a window to the spectrum from which its rhythms are cut. That holds nothing above the highest.
/// </summary>
internal sealed class WindowSpectrum
{
    /// <summary>A power far below any EEG, added so that every ratio and logarithm is finite.</summary>
    public const double LeastPower = 1e-9;

    // The share of the window over which each of its ends fades (a Tukey window).
    private const double FadeShare = 0.125;

    private readonly double[] taper;
    private readonly double[] passband;

    public WindowSpectrum(RhythmSettings settings)
    {
        Length = settings.Input.WindowSamples;
        BinHz = settings.Input.RateHz / Length;

        double Passed(int bin) => Math.Sqrt(settings.RhythmGains.Sum(gains => gains[bin] * gains[bin]));

        passband = [.. Enumerable.Range(0, (Length / 2) + 1).Select(Passed)];
        Bins = Array.FindLastIndex(passband, gain => gain > 1e-3) + 1;
        taper = [.. Enumerable.Range(0, Length).Select(i => Tukey(i, Length) / Length)];
    }

    /// <summary>The samples of a window.</summary>
    public int Length { get; }

    public double BinHz { get; }

    /// <summary>The bins up to the end of the highest rhythm.</summary>
    public int Bins { get; }

    /// <summary>The squared magnitude, plus <see cref="LeastPower"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PowerOf<T>(ComplexLanes<T> value)
        where T : unmanaged, ILanes<T> =>
        T.MultiplyAdd(value.Im, value.Im, T.MultiplyAdd(value.Re, value.Re, T.Broadcast(LeastPower)));

    /// <summary>Fills the bins and their power, and returns the total power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Transform<T>(WindowBatch windows, BatchFft<T> fft, in WindowSpectra<T> spectra)
        where T : unmanaged, ILanes<T>
    {
        windows.CopyTo(spectra.Work);
        Span<T> samples = spectra.Work[..Length];
        T sum = default;
        foreach (T sample in samples)
        {
            sum += sample;
        }

        T mean = sum / T.Broadcast(Length);
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = (samples[i] - mean) * T.Broadcast(taper[i]);
        }

        ReadOnlySpan<ComplexLanes<T>> all = fft.Forward(spectra.Work, spectra.Spare);
        Span<ComplexLanes<T>> bins = spectra.Bins;
        Span<T> power = spectra.Power;
        T total = default;
        for (int i = 0; i < bins.Length; i++)
        {
            bins[i] = all[i] * T.Broadcast(passband[i]);
            power[i] = PowerOf(bins[i]);
            total += power[i];
        }

        return total;
    }

    private static double Tukey(int i, int length)
    {
        double fromEdge = Math.Min(i + 0.5, length - i - 0.5);
        double faded = Math.Min(1, fromEdge / (FadeShare * length));
        return Math.Pow(Math.Sin(Math.PI / 2 * faded), 2);
    }
}
