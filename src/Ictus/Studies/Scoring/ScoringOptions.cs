namespace Ictus.Studies;

/// <summary>Settles what event files leave open, for <see cref="Scoring"/>.</summary>
public sealed record ScoringOptions
{
    /// <summary>The length of a recording whose event files do not give it.</summary>
    public double? DurationSeconds { get; init; }
}
