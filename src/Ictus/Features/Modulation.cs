namespace Ictus.Features;

/// <summary>Features of the analytic signal's amplitude and phase.</summary>
internal static class Modulation
{
    public static Outcome EnvelopeMean(Analysis a) =>
        (a.IsFlat ? Math.Abs(a.Moments.Mean) : a.Analytic.EnvelopeMoments.Mean) * a.Unit;

    public static Outcome EnvelopeStd(Analysis a) => a.IsFlat ? 0 : a.Analytic.EnvelopeMoments.Sigma * a.Unit;

    public static Outcome EnvelopeSkewness(Analysis a) =>
        a.IsFlat ? Outcome.Flat
        : a.Analytic.EnvelopeMoments.Sigma == 0 ? Outcome.SteadyEnvelope
        : a.Analytic.EnvelopeMoments.Skewness;

    public static Outcome InstantaneousFrequency(Analysis a) =>
        a.IsFlat ? Outcome.Flat : InHz(a.Analytic.PhaseSteps.Mean, a);

    public static Outcome FmBandwidth(Analysis a) =>
        a.IsFlat ? Outcome.Flat : InHz(Math.Sqrt(a.Analytic.PhaseSteps.Variance), a);

    public static Outcome AmBandwidth(Analysis a)
    {
        if (a.IsFlat)
        {
            return Outcome.Flat;
        }

        ReadOnlySpan<double> envelope = a.Analytic.Envelope;
        using var steps = new Rented<double>(a.Length - 1);
        Lanewise.Differences(envelope, steps.Span);
        return InHz(Math.Sqrt(Lanewise.Dot(steps.Span, steps.Span) / Lanewise.Dot(envelope, envelope)), a);
    }

    private static double InHz(double radiansPerSample, Analysis a) => radiansPerSample * a.Signal.RateHz / Math.Tau;
}
