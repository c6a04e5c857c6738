namespace Ictus.Dsp;

/// <summary>
/// The imaginary part of the analytic signal, by an FFT of exactly N points. Its real part is the signal itself.
/// </summary>
internal static class Hilbert
{
    public static void Transform(ReadOnlySpan<double> samples, Span<double> imaginary)
    {
        var fft = RealFft.Of(samples.Length);
        using var scratch = new Scratch(2 * fft.Bins);
        Span<double> re = scratch.Span[..fft.Bins];
        Span<double> im = scratch.Span[fft.Bins..];
        fft.Forward(samples, re, im);
        FromSpectrum(re, im, imaginary[..samples.Length]);
    }

    /// <summary>
    /// From the bins that <see cref="RealFft.Forward"/> gave for a signal as long as <paramref name="imaginary"/>.
    /// </summary>
    public static void FromSpectrum(ReadOnlySpan<double> re, ReadOnlySpan<double> im, Span<double> imaginary)
    {
        // Times −i. That leaves the bins at 0 Hz and at the Nyquist frequency imaginary, and the inverse drops them, as
        // it should.
        var fft = RealFft.Of(imaginary.Length);
        using var negated = new Scratch(fft.Bins);
        VectorOps.Scale(-1, re[..fft.Bins], negated.Span);
        fft.Inverse(im, negated.Span, imaginary);
    }
}
