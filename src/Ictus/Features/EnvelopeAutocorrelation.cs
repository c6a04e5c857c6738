namespace Ictus.Features;

/// <summary>The autocorrelation of the analytic signal's amplitude: high if bursts outlast the lag.</summary>
public sealed record EnvelopeAutocorrelation : LaggedFeature
{
    /// <inheritdoc/>
    public override string Name => "envelope_autocorrelation";

    /// <inheritdoc/>
    public override string Summary => "Autocorrelation of the envelope at a lag: high if bursts outlast it.";

    private protected override FeatureValue Relate(Analysis analysis)
    {
        using var centred = new Rented<double>(analysis.Length);
        VectorOps.Shift(-analysis.Analytic.EnvelopeMoments.Mean, analysis.Analytic.Envelope, centred.Span);
        return analysis.Analytic.EnvelopeMoments.Sigma == 0
            ? FeatureValue.SteadyEnvelope
            : Lanewise.LaggedCorrelation(centred.Span, Lag);
    }
}
