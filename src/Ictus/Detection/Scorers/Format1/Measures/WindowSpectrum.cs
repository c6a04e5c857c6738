using System.Numerics.Tensors;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>The spectrum of one window, from which its rhythms are cut. It holds nothing above the highest.</summary>
internal sealed class WindowSpectrum
{
    /// <summary>A power far below any EEG, added so that every ratio and logarithm is finite.</summary>
    public const double LeastPower = 1e-9;

    // The share of the window over which each of its ends fades (a Tukey window).
    private const double FadeShare = 0.125;

    private readonly double[] taper;
    private readonly double[] tapered;
    private readonly double[] passband;

    public WindowSpectrum(RhythmSettings settings)
    {
        int length = settings.Input.WindowSamples;
        Fft = RealFft.Of(length);
        BinHz = settings.Input.RateHz / length;

        double Passed(int bin) => Math.Sqrt(settings.RhythmGains.Sum(gains => gains[bin] * gains[bin]));

        passband = [.. Enumerable.Range(0, Fft.Bins).Select(Passed)];
        Bins = Array.FindLastIndex(passband, gain => gain > 1e-3) + 1;
        taper = [.. Enumerable.Range(0, length).Select(i => Tukey(i, length) / length)];
        tapered = new double[length];
        Re = new double[Fft.Bins];
        Im = new double[Fft.Bins];
        Power = new double[Bins];
    }

    public RealFft Fft { get; }

    public double BinHz { get; }

    /// <summary>The bins up to the end of the highest rhythm.</summary>
    public int Bins { get; }

    public double[] Re { get; }

    public double[] Im { get; }

    public double[] Power { get; }

    /// <summary>Fills <paramref name="power"/>, which may be shorter than the two parts.</summary>
    public static void SquaredMagnitude(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> power)
    {
        TensorPrimitives.MultiplyAdd(re[..power.Length], re[..power.Length], LeastPower, power);
        TensorPrimitives.MultiplyAdd(im[..power.Length], im[..power.Length], power, power);
    }

    public void Transform(ReadOnlySpan<double> window)
    {
        TensorPrimitives.AddMultiply(window, -TensorPrimitives.Sum(window) / window.Length, taper, tapered);
        Fft.Forward(tapered, Re, Im);
        TensorPrimitives.Multiply(Re, passband, Re);
        TensorPrimitives.Multiply(Im, passband, Im);
        SquaredMagnitude(Re, Im, Power);
    }

    private static double Tukey(int i, int length)
    {
        double fromEdge = Math.Min(i + 0.5, length - i - 0.5);
        double faded = Math.Min(1, fromEdge / (FadeShare * length));
        return Math.Pow(Math.Sin(Math.PI / 2 * faded), 2);
    }
}
