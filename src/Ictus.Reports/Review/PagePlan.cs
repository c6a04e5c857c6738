using Ictus.Signals;

namespace Ictus.Reports.Review;

/// <summary>
/// Ranks the ten-second pages of a recording by how much a reviewer needs them. Page n begins at 10 n seconds.
/// </summary>
internal static class PagePlan
{
    public const int PageSeconds = 10;

    /// <summary>The most that is kept before and after an event.</summary>
    public const double ContextSeconds = 60;

    // A second of context counts for less than one of the event itself, and its end for less than its onset.
    private const double ContextWeight = 4;
    private const double EndPenaltySeconds = 30;

    /// <summary>The pages that a time touches, within a recording of <paramref name="durationSeconds"/>.</summary>
    public static IEnumerable<int> Covering(Interval time, double durationSeconds)
    {
        int first = (int)(Math.Clamp(time.StartSeconds, 0, durationSeconds) / PageSeconds);
        int end = (int)Math.Ceiling(Math.Clamp(time.EndSeconds, 0, durationSeconds) / PageSeconds);
        return Enumerable.Range(first, Math.Max(0, end - first));
    }

    /// <summary>First the onset of each event, in the order given; then the other pages by their distance.</summary>
    public static IReadOnlyList<int> Around(IReadOnlyList<Interval> events, double durationSeconds)
    {
        IEnumerable<int> Pages(double start, double end) => Covering(new Interval(start, end), durationSeconds);

        IEnumerable<int> onsets = events.SelectMany(time => Pages(time.StartSeconds - 5, time.StartSeconds + 15));
        IEnumerable<int> rest =
            from time in events
            from page in Pages(time.StartSeconds - ContextSeconds, time.EndSeconds + ContextSeconds)
            orderby WeightedDistance((page + 0.5) * PageSeconds, time)
            select page;
        return [.. onsets.Union(rest)];
    }

    /// <summary>All pages by their distance from the nearest of <paramref name="near"/>, or else in order.</summary>
    public static IEnumerable<int> ByDistance(IReadOnlyList<int> near, double durationSeconds)
    {
        int[] sorted = [.. near.Order()];
        int Distance(int page)
        {
            int after = Array.BinarySearch(sorted, page);
            after = after < 0 ? ~after : after;
            int toNext = after < sorted.Length ? sorted[after] - page : int.MaxValue;
            return after > 0 ? Math.Min(toNext, page - sorted[after - 1]) : toNext;
        }

        return Covering(new Interval(0, durationSeconds), durationSeconds).OrderBy(Distance);
    }

    /// <summary>How far a moment is from the onset or the end of an event.</summary>
    private static double WeightedDistance(double seconds, Interval time)
    {
        if (seconds < time.StartSeconds)
        {
            return ContextWeight * (time.StartSeconds - seconds);
        }

        double fromEnd = EndPenaltySeconds + (ContextWeight * Math.Abs(seconds - time.EndSeconds));
        return seconds > time.EndSeconds ? fromEnd : Math.Min(seconds - time.StartSeconds, fromEnd);
    }
}
