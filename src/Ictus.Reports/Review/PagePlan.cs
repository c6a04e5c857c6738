using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>Ranks the ten-second pages of a recording by how much a reviewer needs them. Page n begins at 10 n seconds.</summary>
internal static class PagePlan
{
    public const int PageSeconds = 10;

    /// <summary>The most that is kept before and after an event.</summary>
    public const double ContextSeconds = 60;

    // A second of context counts for less than one of the event itself, and its end for less than its onset.
    private const double ContextWeight = 4,
        EndPenaltySeconds = 30;

    /// <summary>The pages that a time touches, within a recording of <paramref name="durationSeconds"/>.</summary>
    public static IEnumerable<int> Covering(Interval time, double durationSeconds)
    {
        int first = (int)(Math.Clamp(time.StartSeconds, 0, durationSeconds) / PageSeconds);
        int end = (int)Math.Ceiling(Math.Clamp(time.EndSeconds, 0, durationSeconds) / PageSeconds);
        return Enumerable.Range(first, Math.Max(0, end - first));
    }

    /// <summary>First the onset of every event, in the order given; then all events grow together, outwards from their onsets and ends.</summary>
    public static IReadOnlyList<int> Around(IReadOnlyList<Interval> events, double durationSeconds)
    {
        IEnumerable<int> onsets = events.SelectMany(e =>
            Covering(new Interval(e.StartSeconds - 5, e.StartSeconds + 15), durationSeconds)
        );
        IEnumerable<int> rest =
            from e in events
            from page in Covering(
                new Interval(e.StartSeconds - ContextSeconds, e.EndSeconds + ContextSeconds),
                durationSeconds
            )
            orderby Remoteness((page + 0.5) * PageSeconds, e)
            select page;
        return [.. onsets.Concat(rest).Distinct()];
    }

    private static double Remoteness(double seconds, Interval e) =>
        seconds < e.StartSeconds ? ContextWeight * (e.StartSeconds - seconds)
        : seconds > e.EndSeconds ? EndPenaltySeconds + (ContextWeight * (seconds - e.EndSeconds))
        : Math.Min(seconds - e.StartSeconds, EndPenaltySeconds + (ContextWeight * (e.EndSeconds - seconds)));
}
