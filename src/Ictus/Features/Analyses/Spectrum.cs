using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Features;

/// <summary>The N-point DFT of a signal, and the distributions over its bins that features describe.</summary>
internal sealed class Spectrum
{
    private readonly Analysis analysis;
    private readonly Memory<double> real,
        imaginary;
    private Memory<double>? magnitudes,
        binNumbers;
    private WeightedMoments? powerMoments;

    public Spectrum(Analysis a)
    {
        var fft = RealFft.Of(a.Length);
        (analysis, real, imaginary) = (a, a.Rent(fft.Bins), a.Rent(fft.Bins));

        // Transforming without the mean keeps the rounding of a large offset out of the other bins.
        fft.Forward(a.Centred, real.Span, imaginary.Span);
        (real.Span[0], imaginary.Span[0]) = (a.Moments.Mean * a.Length, 0);
    }

    /// <summary>Bins 0 … N/2.</summary>
    public ReadOnlySpan<double> Real => real.Span;

    /// <summary>Bins 0 … N/2.</summary>
    public ReadOnlySpan<double> Imaginary => imaginary.Span;

    /// <summary>All N bins, the mirrored half included.</summary>
    public ReadOnlySpan<double> Magnitudes => (magnitudes ??= Mirror()).Span;

    /// <summary>0 … N − 1.</summary>
    public ReadOnlySpan<double> BinNumbers => (binNumbers ??= Number()).Span;

    /// <summary>The moments of the bin number, weighted by the power of the analytic signal.</summary>
    public WeightedMoments PowerMoments => powerMoments ??= WeighPower();

    private Memory<double> Mirror()
    {
        Memory<double> result = analysis.Rent(analysis.Length);
        Span<double> all = result.Span,
            mirrored = all[real.Length..];
        Lanewise.Moduli(Real, Imaginary, all);
        all.Slice(1, mirrored.Length).CopyTo(mirrored);
        mirrored.Reverse();
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Memory<double> Number()
    {
        Memory<double> result = analysis.Rent(analysis.Length);
        Span<double> numbers = result.Span;
        for (int bin = 0; bin < numbers.Length; bin++)
        {
            numbers[bin] = bin;
        }

        return result;
    }

    private WeightedMoments WeighPower()
    {
        using var buffer = new Rented<double>(real.Length);
        Span<double> power = buffer.Span;
        VectorOps.Multiply(Magnitudes[..power.Length], Magnitudes[..power.Length], power);

        // The analytic signal doubles every bin that has a mirror image, which 0 and N/2 have not.
        power[0] /= 4;
        power[^1] /= analysis.Length % 2 == 0 ? 4 : 1;
        return WeightedMoments.Of(BinNumbers[..power.Length], power);
    }
}
