using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Counts false alarms by the rule of SzCORE: events under 90 s apart are one, one of over 300 s is several, and one
/// from 30 s before a seizure to 60 s after it is not false.
/// </summary>
internal static class AlarmCounts
{
    private const double MergeSeconds = 90;
    private const double LongestEventSeconds = 300;
    private const double EarlySeconds = 30;
    private const double LateSeconds = 60;

    /// <summary>The time around the seizures in which no alarm is false.</summary>
    public static Interval[] Tolerated(IEnumerable<Interval> seizures) =>
        Timeline.Unite(
            seizures.Select(seizure => new Interval(
                seizure.StartSeconds - EarlySeconds,
                seizure.EndSeconds + LateSeconds
            ))
        );

    public static IEnumerable<Interval> FalseAlarms(IEnumerable<Interval> events, Interval[] tolerated)
    {
        foreach (Interval merged in Timeline.Unite(events, MergeSeconds))
        {
            for (double start = merged.StartSeconds; start < merged.EndSeconds; start += LongestEventSeconds)
            {
                var alarm = new Interval(start, Math.Min(start + LongestEventSeconds, merged.EndSeconds));
                if (Timeline.OverlapSeconds(tolerated, alarm) == 0)
                {
                    yield return alarm;
                }
            }
        }
    }
}
