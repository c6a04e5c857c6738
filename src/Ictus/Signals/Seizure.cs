namespace Ictus.Signals;

/// <summary>A seizure, as marked by a person or found by a detector.</summary>
/// <param name="OnsetSeconds">When it begins, counted from the first sample.</param>
/// <param name="DurationSeconds">How long it lasts.</param>
public sealed record Seizure(double OnsetSeconds, double DurationSeconds)
{
    /// <summary>SzCORE's event type: <c>sz</c>, or a finer one such as <c>sz_foc</c>.</summary>
    public string Type { get; init; } = "sz";

    /// <summary>From 0 to 1, or null if it is not known.</summary>
    public double? Confidence { get; init; }

    /// <summary>The channels involved; empty if they are not known.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>Whether only its onset is marked, so that its duration is 0 or a nominal second.</summary>
    public bool IsEndUnknown { get; init; }

    /// <summary>The time that it covers.</summary>
    public Interval Interval => new(OnsetSeconds, OnsetSeconds + DurationSeconds);
}
