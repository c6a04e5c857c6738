namespace Ictus.Features;

/// <summary>Richman and Moorman's sample entropy, in nats. Signals may have up to a million samples.</summary>
public sealed record SampleEntropy : TemplateEntropy
{
    /// <inheritdoc/>
    public override string Name => "sample_entropy";

    /// <inheritdoc/>
    public override string Summary =>
        "−ln of the share of matching templates that still match one sample later; no self-matches.";

    private protected override FeatureValue From(TemplateMatches matches)
    {
        // The last short template has no next sample, so it is left out on both sides of a pair.
        double templates = matches.Longer.Length;
        double pairs = Lanewise.Sum(matches.Shorter[..^1]) - templates - (matches.Shorter[^1] - 1);
        double longerPairs = Lanewise.Sum(matches.Longer) - templates;
        return longerPairs == 0 ? FeatureValue.Undefined("no two templates match") : Math.Log(pairs / longerPairs);
    }
}
