using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>
/// Matches the detections of one recording with its reference as the SzCORE benchmark does (Dan et al. 2024). It first
/// turns both into masks of whole seconds, so all times here are whole numbers.
/// </summary>
internal sealed class SzcoreMatch
{
    private const double MergeSeconds = 90;
    private const double MaxEventSeconds = 300;
    private const double EarlySeconds = 30;
    private const double LateSeconds = 60;

    private readonly SortedIntervals found;

    public SzcoreMatch(IEnumerable<Seizure> reference, IEnumerable<Interval> detections, double durationSeconds)
    {
        double seconds = Math.Floor(durationSeconds);
        Interval[] marked = ToMask(reference.Select(AtLeastOneSecond), seconds);
        Interval[] detected = ToMask(detections, seconds);
        var detectedSeconds = new SortedIntervals(detected);
        long shared = (long)marked.Sum(detectedSeconds.OverlapSeconds);
        BySample = MatchCounts.Of(SecondsIn(marked), shared, SecondsIn(detected) - shared, seconds);

        Interval[] seizures = ToEvents(marked);
        Interval[] alarms = ToEvents(detected);
        var sortedAlarms = new SortedIntervals(alarms);
        Interval[] foundSeizures = [.. seizures.Where(seizure => sortedAlarms.Touch(WithTolerance(seizure)))];
        var tolerated = new SortedIntervals(foundSeizures.Select(WithTolerance));
        found = new SortedIntervals(foundSeizures);
        FalseAlarms = [.. alarms.Where(alarm => !tolerated.Touch(alarm))];
        ByEvent = MatchCounts.Of(seizures.Length, foundSeizures.Length, FalseAlarms.Count, seconds);
    }

    public MatchCounts ByEvent { get; }

    public MatchCounts BySample { get; }

    /// <summary>The detected events, merged and split, that overlap no seizure that was found.</summary>
    public IReadOnlyList<Interval> FalseAlarms { get; }

    /// <summary>Whether a seizure covers no whole second, so that SzCORE does not count it.</summary>
    public static bool Vanishes(Seizure seizure) => ToWholeSeconds(AtLeastOneSecond(seizure)).DurationSeconds == 0;

    /// <summary>Whether a marked seizure is a part of an event that counts as found.</summary>
    public bool IsFound(Interval seizure) => found.Touch(ToWholeSeconds(seizure));

    // SzCORE's files cannot hold a seizure without an end. Here it counts as its first second.
    private static Interval AtLeastOneSecond(Seizure seizure) =>
        seizure.IsEndUnknown ? new Interval(seizure.OnsetSeconds, seizure.OnsetSeconds + 1) : seizure.Interval;

    private static Interval ToWholeSeconds(Interval time) =>
        new(Math.Floor(time.StartSeconds), Math.Floor(time.EndSeconds));

    private static Interval[] ToMask(IEnumerable<Interval> times, double seconds) =>
        Timeline.Unite(
            times
                .Select(ToWholeSeconds)
                .Select(time => new Interval(Math.Max(0, time.StartSeconds), Math.Min(seconds, time.EndSeconds)))
                .Where(time => time.DurationSeconds > 0)
        );

    private static long SecondsIn(Interval[] mask) => (long)mask.Sum(time => time.DurationSeconds);

    private static Interval[] ToEvents(Interval[] mask) => [.. Timeline.Unite(mask, MergeSeconds).SelectMany(Split)];

    private static Interval WithTolerance(Interval time) =>
        new(time.StartSeconds - EarlySeconds, time.EndSeconds + LateSeconds);

    private static IEnumerable<Interval> Split(Interval whole)
    {
        for (double start = whole.StartSeconds; start < whole.EndSeconds; start += MaxEventSeconds)
        {
            yield return new Interval(start, Math.Min(start + MaxEventSeconds, whole.EndSeconds));
        }
    }
}
