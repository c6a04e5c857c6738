using Ictus.Dsp;

namespace Ictus.Features;

/// <summary>The amplitude and phase of z = x + i·Hilbert(x).</summary>
internal sealed class AnalyticSignal
{
    // Two transforms leave more rounding than the samples came with.
    private const double RoundingGrowth = 100;

    private readonly Analysis analysis;
    private readonly Memory<double> imaginary,
        envelope;
    private WeightedMoments? phaseSteps;

    public AnalyticSignal(Analysis a)
    {
        (analysis, imaginary, envelope) = (a, a.Rent(a.Length), a.Rent(a.Length));
        Hilbert.FromSpectrum(a.Spectrum.Real, a.Spectrum.Imaginary, imaginary.Span);
        Lanewise.Moduli(a.Samples, imaginary.Span, envelope.Span);
        EnvelopeMoments = Moments.Of(Envelope, RoundingGrowth * a.Rounding);
    }

    public ReadOnlySpan<double> Envelope => envelope.Span;

    public Moments EnvelopeMoments { get; }

    /// <summary>The moments of the phase's steps in radians, each weighted by the product of the amplitudes at its ends.</summary>
    public WeightedMoments PhaseSteps => phaseSteps ??= WeighPhaseSteps();

    // z[n + 1] · conj(z[n]) has the step as its angle, so the phase needs no unwrapping, and the weight as its modulus.
    private WeightedMoments WeighPhaseSteps()
    {
        int count = analysis.Length - 1;
        using var alongBuffer = new Rented<double>(count);
        using var acrossBuffer = new Rented<double>(count);
        using var weightBuffer = new Rented<double>(count);
        ReadOnlySpan<double> x = analysis.Samples,
            y = imaginary.Span;
        Span<double> along = alongBuffer.Span,
            across = acrossBuffer.Span,
            weights = weightBuffer.Span;
        VectorOps.Multiply(x[1..], x[..^1], along);
        VectorOps.Multiply(y[1..], y[..^1], weights);
        VectorOps.AddScaled(along, 1, weights, along);
        VectorOps.Multiply(x[1..], y[..^1], weights);
        VectorOps.Multiply(y[1..], x[..^1], across);
        VectorOps.AddScaled(across, -1, weights, across);
        VectorOps.Multiply(Envelope[1..], Envelope[..^1], weights);

        Span<double> angles = along;
        Lanewise.Map(default(Angle), along, across, weights, angles);
        return WeightedMoments.Of(angles, weights);
    }
}
