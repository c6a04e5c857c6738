using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Intervals in the order of their starts, among which those near a time are found by binary search.</summary>
internal sealed class SortedIntervals
{
    private readonly Interval[] intervals;

    // The latest end among each interval and those before it, which never falls.
    private readonly double[] latestEnds;

    public SortedIntervals(IEnumerable<Interval> intervals)
    {
        this.intervals = Timeline.InOrder(intervals.Where(time => time.DurationSeconds > 0));
        latestEnds = new double[this.intervals.Length];
        double latest = double.NegativeInfinity;
        for (int i = 0; i < latestEnds.Length; i++)
        {
            latest = Math.Max(latest, this.intervals[i].EndSeconds);
            latestEnds[i] = latest;
        }
    }

    /// <summary>The first that overlaps <paramref name="time"/>, or that holds it if it is only a moment.</summary>
    public Interval? FirstTouching(Interval time)
    {
        int first = FirstEndingAfter(time.StartSeconds);
        return first < intervals.Length && Coverage.Touches(time, intervals[first]) ? intervals[first] : null;
    }

    public bool Touch(Interval time) => FirstTouching(time) is not null;

    /// <summary>What each of them shares with <paramref name="time"/>, added up.</summary>
    public double OverlapSeconds(Interval time) => Overlapping(time).Sum(time.OverlapSeconds);

    public IEnumerable<Interval> Overlapping(Interval time)
    {
        int next = FirstEndingAfter(time.StartSeconds);
        for (; next < intervals.Length && intervals[next].StartSeconds < time.EndSeconds; next++)
        {
            if (intervals[next].EndSeconds > time.StartSeconds)
            {
                yield return intervals[next];
            }
        }
    }

    private int FirstEndingAfter(double seconds)
    {
        int low = 0;
        int high = latestEnds.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (latestEnds[middle] > seconds)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
