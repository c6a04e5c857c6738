namespace Ictus.Features;

/// <summary>Pincus's approximate entropy, in nats. Signals may have up to a million samples.</summary>
public sealed record ApproximateEntropy : TemplateEntropy
{
    /// <inheritdoc/>
    public override string Name => "approximate_entropy";

    /// <inheritdoc/>
    public override string Summary =>
        "Fall in the mean ln of the share of matching templates when they grow by a sample; self-matches count.";

    private protected override FeatureValue From(TemplateMatches matches) =>
        MeanLogShare(matches.Shorter) - MeanLogShare(matches.Longer);

    private static double MeanLogShare(ReadOnlySpan<double> counts) =>
        Lanewise.MeanLog(counts) - Math.Log(counts.Length);
}
