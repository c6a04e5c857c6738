namespace Ictus.Features;

/// <summary>Features of the analytic signal's amplitude and phase.</summary>
internal static class Modulation
{
    public static FeatureValue EnvelopeMean(Analysis analysis) =>
        (analysis.IsFlat ? Math.Abs(analysis.Moments.Mean) : analysis.Analytic.EnvelopeMoments.Mean) * analysis.Unit;

    public static FeatureValue EnvelopeStd(Analysis analysis) =>
        analysis.IsFlat ? 0 : analysis.Analytic.EnvelopeMoments.Sigma * analysis.Unit;

    public static FeatureValue EnvelopeSkewness(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        Moments envelope = analysis.Analytic.EnvelopeMoments;
        return envelope.Sigma == 0 ? FeatureValue.SteadyEnvelope : envelope.Skewness;
    }

    public static FeatureValue InstantaneousFrequency(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : InHz(analysis.Analytic.PhaseSteps.Mean, analysis);

    public static FeatureValue FmBandwidth(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : InHz(Math.Sqrt(analysis.Analytic.PhaseSteps.Variance), analysis);

    public static FeatureValue AmBandwidth(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        ReadOnlySpan<double> envelope = analysis.Analytic.Envelope;
        using var steps = new Rented<double>(analysis.Length - 1);
        Lanewise.Differences(envelope, steps.Span);
        return InHz(Math.Sqrt(Lanewise.Dot(steps.Span, steps.Span) / Lanewise.Dot(envelope, envelope)), analysis);
    }

    private static double InHz(double radiansPerSample, Analysis analysis) =>
        radiansPerSample * analysis.Signal.RateHz / Math.Tau;
}
