using Ictus.Studies;

namespace Ictus.Review;

/// <summary>How a <see cref="ReviewServer"/> listens, reads and searches.</summary>
public sealed record ReviewOptions
{
    /// <summary>The port, or 0 for any free one. By default it is 8471 if that is free, and otherwise any.</summary>
    /// <remarks>A browser keeps the reviewer's montage and filters for each port.</remarks>
    public int? Port { get; init; }

    /// <summary>How recordings are read, and how those without detections are searched.</summary>
    public SearchOptions Search { get; init; } = new();

    /// <summary>The name stored with each decision; by default the one typed in the page, or the login.</summary>
    public string? Reviewer { get; init; }

    /// <summary>Whether the page starts with the reference and the annotations hidden.</summary>
    public bool Blind { get; init; }

    /// <summary>Names the options that a message mentions, as for <see cref="Diagnostic.Describe"/>.</summary>
    public Func<OptionMention, string> SpellOption { get; init; } = option => option.Member;
}
