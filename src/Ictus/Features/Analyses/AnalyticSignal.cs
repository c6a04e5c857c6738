using Ictus.Dsp;

namespace Ictus.Features;

/// <summary>The amplitude and phase of z = x + i·Hilbert(x).</summary>
internal sealed class AnalyticSignal
{
    // Two transforms leave more rounding than the samples came with.
    private const double RoundingGrowth = 100;

    private readonly Analysis analysis;
    private readonly Memory<double> imaginary;
    private readonly Memory<double> envelope;
    private WeightedMoments? phaseSteps;

    public AnalyticSignal(Analysis analysis)
    {
        this.analysis = analysis;
        imaginary = analysis.Rent(analysis.Length);
        envelope = analysis.Rent(analysis.Length);
        Hilbert.FromSpectrum(analysis.Spectrum.Real, analysis.Spectrum.Imaginary, imaginary.Span);
        Lanewise.Moduli(analysis.Samples, imaginary.Span, envelope.Span);
        EnvelopeMoments = Moments.Of(Envelope, RoundingGrowth * analysis.Rounding);
    }

    public ReadOnlySpan<double> Envelope => envelope.Span;

    public Moments EnvelopeMoments { get; }

    /// <summary>
    /// The moments of the phase's steps in radians, each weighted by the product of the amplitudes at its ends.
    /// </summary>
    public WeightedMoments PhaseSteps => phaseSteps ??= WeighPhaseSteps();

    // z[n + 1] · conj(z[n]) has the step as its angle, so the phase needs no unwrapping, and the weight as its modulus.
    private WeightedMoments WeighPhaseSteps()
    {
        int count = analysis.Length - 1;
        using var reBuffer = new Rented<double>(count);
        using var imBuffer = new Rented<double>(count);
        using var weightBuffer = new Rented<double>(count);
        ReadOnlySpan<double> x = analysis.Samples;
        ReadOnlySpan<double> y = imaginary.Span;
        Span<double> productRe = reBuffer.Span;
        Span<double> productIm = imBuffer.Span;
        Span<double> weights = weightBuffer.Span;

        // Until the weights are computed, their buffer holds intermediate products.
        VectorOps.Multiply(x[1..], x[..^1], productRe);
        VectorOps.Multiply(y[1..], y[..^1], weights);
        VectorOps.AddScaled(productRe, 1, weights, productRe);
        VectorOps.Multiply(x[1..], y[..^1], weights);
        VectorOps.Multiply(y[1..], x[..^1], productIm);
        VectorOps.AddScaled(productIm, -1, weights, productIm);
        VectorOps.Multiply(Envelope[1..], Envelope[..^1], weights);

        Span<double> angles = productRe;
        Lanewise.Map(default(Angle), productRe, productIm, weights, angles);
        return WeightedMoments.Of(angles, weights);
    }
}
