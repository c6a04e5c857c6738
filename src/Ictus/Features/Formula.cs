namespace Ictus.Features;

/// <summary>A feature without options.</summary>
internal sealed record Formula(string Name, string Summary, Func<Analysis, Outcome> Definition, bool InHz = false)
    : Feature
{
    public override string Name { get; } = Name;

    public override string Summary { get; } = Summary;

    internal override bool NeedsRate => InHz;

    internal override Outcome Measure(Analysis analysis) => Definition(analysis);
}
