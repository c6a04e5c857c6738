using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>One event of a <see cref="RecordingReview"/>.</summary>
/// <param name="Id">Tells it from the other events of its review, whatever happens to its times.</param>
/// <param name="Origin">How it came into the review.</param>
/// <param name="Interval">Its time, with the reviewer's corrections.</param>
public sealed record ReviewedEvent(string Id, EventOrigin Origin, Interval Interval)
{
    /// <summary>What the reviewer made of it.</summary>
    public ReviewVerdict Verdict { get; init; }

    /// <summary>SzCORE's event type: <c>sz</c>, or a finer one such as <c>sz_foc</c>.</summary>
    public string Type { get; init; } = "sz";

    /// <summary>The reviewer's own words.</summary>
    public string Comment { get; init; } = "";

    /// <summary>Who last changed it; empty if nobody has, or if no name was given.</summary>
    public string Reviewer { get; init; } = "";

    /// <summary>The time that the detector or the reference gave it; null if a reviewer added it.</summary>
    public Interval? Proposed { get; init; }

    /// <summary>The detector's confidence, from 0 to 1; null if it has none.</summary>
    public double? Confidence { get; init; }

    /// <summary>The channels involved; empty if they are not known.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];
}
