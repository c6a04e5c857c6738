using System.Numerics.Tensors;
using Ictus.Dsp;

namespace Ictus.Detection;

/// <summary>The spectrum of one window, from which all its rhythms are cut. Nothing above the highest rhythm is left in it.</summary>
internal sealed class WindowSpectrum
{
    /// <summary>A power far below any EEG, added so that every ratio and logarithm is finite.</summary>
    public const double LeastPower = 1e-9;

    // The share of the window over which each of its ends fades (a Tukey window).
    private const double FadeShare = 0.125;

    private readonly double[] taper,
        tapered,
        passed;

    public WindowSpectrum(DetectorRecipe recipe)
    {
        int length = recipe.WindowSamples;
        Fft = RealFft.Of(length);
        BinHz = recipe.RateHz / length;
        MeyerGains = recipe.RhythmGains;
        passed =
        [
            .. Enumerable.Range(0, Fft.Bins).Select(bin => Math.Sqrt(MeyerGains.Sum(gains => gains[bin] * gains[bin]))),
        ];
        Bins = Array.FindLastIndex(passed, gain => gain > 1e-3) + 1;
        taper =
        [
            .. Enumerable
                .Range(0, length)
                .Select(i =>
                    Math.Pow(
                        Math.Sin(Math.PI / 2 * Math.Min(1, Math.Min(i + 0.5, length - i - 0.5) / (FadeShare * length))),
                        2
                    ) / length
                ),
        ];
        (tapered, Re, Im, Power) = (new double[length], new double[Fft.Bins], new double[Fft.Bins], new double[Bins]);
    }

    public RealFft Fft { get; }

    public double BinHz { get; }

    /// <summary>The bins up to the end of the highest rhythm.</summary>
    public int Bins { get; }

    /// <summary>The empirical wavelet of each rhythm, bin by bin.</summary>
    public IReadOnlyList<double[]> MeyerGains { get; }

    public double[] Re { get; }

    public double[] Im { get; }

    public double[] Power { get; }

    public void Transform(ReadOnlySpan<double> window)
    {
        TensorPrimitives.AddMultiply(window, -TensorPrimitives.Sum(window) / window.Length, taper, tapered);
        Fft.Forward(tapered, Re, Im);
        TensorPrimitives.Multiply(Re, passed, Re);
        TensorPrimitives.Multiply(Im, passed, Im);
        SquaredMagnitude(Re, Im, Power);
    }

    /// <summary>Fills <paramref name="power"/>, which may be shorter than the two parts.</summary>
    public static void SquaredMagnitude(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> power)
    {
        TensorPrimitives.MultiplyAdd(re[..power.Length], re[..power.Length], LeastPower, power);
        TensorPrimitives.MultiplyAdd(im[..power.Length], im[..power.Length], power, power);
    }
}
