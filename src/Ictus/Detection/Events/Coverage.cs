using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// How many seizures detections touch, and how much background they cover. These figures keep their meaning on short
/// excerpts.
/// </summary>
internal readonly record struct Coverage(
    int Seizures,
    int SeizuresFound,
    double BackgroundSeconds,
    double FlaggedSeconds
)
{
    /// <summary>Marks are uncertain by a few seconds, so time this near a seizure is not background.</summary>
    public const double MarginSeconds = 6;

    /// <summary>Compares two lists of intervals, neither of which overlaps itself. A gap is no background.</summary>
    public static Coverage Of(
        IReadOnlyList<Interval> marked,
        IReadOnlyList<Interval> detected,
        double durationSeconds,
        IReadOnlyList<Interval> gaps
    )
    {
        Interval[] background = [.. Background(marked, gaps, durationSeconds)];
        var detections = new SortedIntervals(detected);
        return new Coverage(
            marked.Count,
            marked.Count(detections.Touch),
            background.Sum(part => part.DurationSeconds),
            background.Sum(detections.OverlapSeconds)
        );
    }

    /// <summary>The time that is neither near a seizure nor left out.</summary>
    public static IEnumerable<Interval> Background(
        IEnumerable<Interval> marked,
        IEnumerable<Interval> leftOut,
        double durationSeconds
    ) => Timeline.Outside(marked.Select(WithMargin).Concat(leftOut), new Interval(0, durationSeconds));

    public static Coverage Add(IEnumerable<Coverage> parts) =>
        parts.Aggregate(default(Coverage), (a, b) =>
            new Coverage(
                a.Seizures + b.Seizures,
                a.SeizuresFound + b.SeizuresFound,
                a.BackgroundSeconds + b.BackgroundSeconds,
                a.FlaggedSeconds + b.FlaggedSeconds
            )
        );

    /// <summary>Whether a detection overlaps a seizure, or holds its onset if only that is marked.</summary>
    public static bool Touches(Interval seizure, Interval detection) =>
        seizure.DurationSeconds > 0
            ? seizure.OverlapSeconds(detection) > 0
            : seizure.StartSeconds >= detection.StartSeconds && seizure.StartSeconds < detection.EndSeconds;

    private static Interval WithMargin(Interval seizure) =>
        new(seizure.StartSeconds - MarginSeconds, seizure.EndSeconds + MarginSeconds);
}
