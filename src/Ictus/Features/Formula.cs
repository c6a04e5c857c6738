namespace Ictus.Features;

/// <summary>A feature without options.</summary>
internal sealed record Formula(string Name, string Summary, Func<Analysis, FeatureValue> Definition, bool InHz = false)
    : Feature
{
    public override string Name { get; } = Name;

    public override string Summary { get; } = Summary;

    internal override bool NeedsRate => InHz;

    internal override FeatureValue Measure(Analysis analysis) => Definition(analysis);
}
