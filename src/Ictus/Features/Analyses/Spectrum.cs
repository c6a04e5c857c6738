using System.Runtime.CompilerServices;
using Ictus.Dsp;

namespace Ictus.Features;

/// <summary>The N-point DFT of a signal, and the distributions over its bins that features describe.</summary>
internal sealed class Spectrum
{
    private readonly Analysis analysis;
    private readonly Memory<double> real;
    private readonly Memory<double> imaginary;
    private Memory<double>? magnitudes;
    private Memory<double>? binNumbers;
    private WeightedMoments? powerMoments;

    public Spectrum(Analysis analysis)
    {
        var fft = RealFft.Of(analysis.Length);
        this.analysis = analysis;
        real = analysis.Rent(fft.Bins);
        imaginary = analysis.Rent(fft.Bins);

        // Transforming without the mean keeps the rounding of a large offset out of the other bins.
        fft.Forward(analysis.Centred, real.Span, imaginary.Span);
        real.Span[0] = analysis.Moments.Mean * analysis.Length;
        imaginary.Span[0] = 0;
    }

    /// <summary>Bins 0 … N/2.</summary>
    public ReadOnlySpan<double> Real => real.Span;

    /// <summary>Bins 0 … N/2.</summary>
    public ReadOnlySpan<double> Imaginary => imaginary.Span;

    /// <summary>All N bins, the mirrored half included.</summary>
    public ReadOnlySpan<double> Magnitudes => (magnitudes ??= MirroredMagnitudes()).Span;

    /// <summary>0 … N − 1.</summary>
    public ReadOnlySpan<double> BinNumbers => (binNumbers ??= ListBinNumbers()).Span;

    /// <summary>The moments of the bin number, weighted by the power of the analytic signal.</summary>
    public WeightedMoments PowerMoments => powerMoments ??= WeighPower();

    private Memory<double> MirroredMagnitudes()
    {
        Memory<double> result = analysis.Rent(analysis.Length);
        Span<double> all = result.Span;
        Span<double> mirrored = all[real.Length..];
        Lanewise.Moduli(Real, Imaginary, all);
        all.Slice(1, mirrored.Length).CopyTo(mirrored);
        mirrored.Reverse();
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Memory<double> ListBinNumbers()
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
