namespace Ictus.Features;

/// <summary>The correlation of a signal with a delayed copy, from −1 to 1.</summary>
public sealed record Autocorrelation : LaggedFeature
{
    /// <inheritdoc/>
    public override string Name => "autocorrelation";

    /// <inheritdoc/>
    public override string Summary => "Autocovariance at a lag over the variance.";

    private protected override FeatureValue Relate(Analysis analysis) =>
        Lanewise.LaggedCorrelation(analysis.Centred, Lag);
}
