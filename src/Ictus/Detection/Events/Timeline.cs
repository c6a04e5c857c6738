using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Arithmetic on lists of intervals.</summary>
internal static class Timeline
{
    /// <summary>
    /// Sorts intervals, and joins those that overlap, touch, or are less than <paramref name="gapSeconds"/> apart.
    /// </summary>
    public static Interval[] Unite(IEnumerable<Interval> intervals, double gapSeconds = 0)
    {
        var united = new List<Interval>();
        foreach (Interval next in InOrder(intervals))
        {
            if (
                united is [.., var last]
                && (next.StartSeconds <= last.EndSeconds || next.StartSeconds - last.EndSeconds < gapSeconds)
            )
            {
                united[^1] = last with { EndSeconds = Math.Max(last.EndSeconds, next.EndSeconds) };
            }
            else
            {
                united.Add(next);
            }
        }

        return [.. united];
    }

    /// <summary>Sorts intervals by their starts. Most come in that order already, and are then only copied.</summary>
    public static Interval[] InOrder(IEnumerable<Interval> intervals)
    {
        Interval[] all = [.. intervals];
        for (int i = 1; i < all.Length; i++)
        {
            if (all[i].StartSeconds < all[i - 1].StartSeconds)
            {
                return [.. all.OrderBy(interval => interval.StartSeconds)];
            }
        }

        return all;
    }

    /// <summary>What each of <paramref name="intervals"/> shares with <paramref name="other"/>, added up.</summary>
    public static double OverlapSeconds(IEnumerable<Interval> intervals, Interval other) =>
        intervals.Sum(other.OverlapSeconds);

    public static bool Contains(IEnumerable<Interval> intervals, double seconds) =>
        intervals.Any(interval => seconds >= interval.StartSeconds && seconds <= interval.EndSeconds);

    /// <summary>The parts of <paramref name="whole"/> that none of <paramref name="intervals"/> covers.</summary>
    public static IEnumerable<Interval> Outside(IEnumerable<Interval> intervals, Interval whole)
    {
        double start = whole.StartSeconds;
        foreach (Interval covered in Unite(intervals).Append(new Interval(whole.EndSeconds, whole.EndSeconds)))
        {
            double end = Math.Min(covered.StartSeconds, whole.EndSeconds);
            if (end > start)
            {
                yield return new Interval(start, end);
            }

            start = Math.Max(start, covered.EndSeconds);
        }
    }
}
