namespace Ictus.Reports;

/// <summary>What a page says about how its result was made, besides the version of Ictus and the recipe.</summary>
public sealed class PageOptions
{
    /// <summary>The command line that makes the result again. If it is null, the page shows none.</summary>
    public string? Command { get; init; }

    /// <summary>The seed of the run. If it is null, the page shows that of a cross-validation, or none.</summary>
    public int? Seed { get; init; }

    /// <summary>The warnings to list. They are enumerated once, after the figures have been drawn.</summary>
    public IEnumerable<string> Warnings { get; init; } = [];

    /// <summary>Names the options that a notice mentions, as for <see cref="Diagnostic.Describe"/>.</summary>
    public Func<OptionMention, string> SpellOption { get; init; } = option => option.Member;
}
