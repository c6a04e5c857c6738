using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>
/// Detections scored against a reference by the rules of SzCORE (Dan et al. 2024), and by two simpler figures for short
/// excerpts.
/// </summary>
public sealed class SeizureScores
{
    private const double EventGridHz = 10;
    private const double MergeSeconds = 90;
    private const double MaxEventSeconds = 300;
    private const double EarlySeconds = 30;
    private const double LateSeconds = 60;

    private SeizureScores(MatchCounts byEvent, MatchCounts bySample, double durationSeconds, Coverage coverage)
    {
        ByEvent = byEvent;
        BySample = bySample;
        DurationSeconds = durationSeconds;
        Coverage = coverage;
    }

    /// <summary>
    /// By event: events under 90 s apart are merged, those over 300 s are split, and a reference event
    /// is found by any detection from 30 s before it to 60 s after it.
    /// </summary>
    public MatchCounts ByEvent { get; }

    /// <summary>Second by second, with no tolerance.</summary>
    public MatchCounts BySample { get; }

    /// <summary>The length of what was scored.</summary>
    public double DurationSeconds { get; }

    /// <summary>The seizures of the reference as marked, those that overlap counted once.</summary>
    public int Seizures => Coverage.Seizures;

    /// <summary>The <see cref="Seizures"/> that a detection overlaps.</summary>
    public int SeizuresFound => Coverage.SeizuresFound;

    /// <summary>The time that is more than 6 s from any seizure.</summary>
    public double BackgroundSeconds => Coverage.BackgroundSeconds;

    /// <summary>
    /// The share of <see cref="BackgroundSeconds"/> that lies inside a detection; NaN if there is no background.
    /// </summary>
    public double BackgroundFlagged => Coverage.FlaggedSeconds / Coverage.BackgroundSeconds;

    private Coverage Coverage { get; }

    /// <summary>Scores one recording. The events may come in any order and may overlap.</summary>
    public static SeizureScores Of(
        IEnumerable<Seizure> reference,
        IEnumerable<Seizure> hypothesis,
        double durationSeconds
    ) => Of(reference, hypothesis, durationSeconds, []);

    /// <summary>The same for a recording with gaps, which are no background. SzCORE's scores ignore gaps.</summary>
    internal static SeizureScores Of(
        IEnumerable<Seizure> reference,
        IEnumerable<Seizure> hypothesis,
        double durationSeconds,
        IReadOnlyList<Interval> gaps
    )
    {
        OptionException.ThrowIfOutside(nameof(durationSeconds), durationSeconds, 0, 1e10);
        Interval[] marked = Timeline.Unite(reference.Select(seizure => seizure.Interval));
        Interval[] detected = Timeline.Unite(hypothesis.Select(seizure => seizure.Interval));
        return new SeizureScores(
            CountEvents(marked, detected, durationSeconds),
            CountSeconds(marked, detected, durationSeconds),
            durationSeconds,
            Coverage.Of(marked, detected, durationSeconds, gaps)
        );
    }

    /// <summary>Adds up the recordings of one patient.</summary>
    public static SeizureScores OfPatient(IEnumerable<SeizureScores> recordings) =>
        Combine([.. recordings], MatchCounts.Add);

    /// <summary>
    /// Averages the scores of patients, as SzCORE does. Counts, and <see cref="BackgroundFlagged"/>, are of all of them
    /// together.
    /// </summary>
    public static SeizureScores OfDataset(IEnumerable<SeizureScores> patients) =>
        Combine([.. patients], (counts, _) => MatchCounts.Average(counts));

    private static SeizureScores Combine(SeizureScores[] parts, Func<MatchCounts[], double, MatchCounts> combine)
    {
        double seconds = parts.Sum(part => part.DurationSeconds);
        return new SeizureScores(
            combine([.. parts.Select(part => part.ByEvent)], seconds),
            combine([.. parts.Select(part => part.BySample)], seconds),
            seconds,
            Coverage.Add(parts.Select(part => part.Coverage))
        );
    }

    private static MatchCounts CountEvents(Interval[] marked, Interval[] detected, double seconds)
    {
        Interval OnGrid(Interval time) => ToGrid(time, EventGridHz, seconds);

        Interval[] reference = [.. ToEvents(marked, seconds).Select(WithTolerance).Select(OnGrid)];
        Interval[] hypothesis = [.. ToEvents(detected, seconds).Select(OnGrid)];
        Interval[] found = [.. reference.Where(time => Timeline.OverlapSeconds(hypothesis, time) > 0)];
        int falsePositives = hypothesis.Count(time => Timeline.OverlapSeconds(found, time) == 0);
        return MatchCounts.Of(reference.Length, found.Length, falsePositives, seconds);
    }

    private static MatchCounts CountSeconds(Interval[] marked, Interval[] detected, double seconds)
    {
        Interval[] reference = [.. marked.Select(time => ToGrid(time, 1, seconds))];
        Interval[] hypothesis = [.. detected.Select(time => ToGrid(time, 1, seconds))];
        long markedSeconds = (long)reference.Sum(time => time.DurationSeconds);
        long detectedSeconds = (long)hypothesis.Sum(time => time.DurationSeconds);
        long sharedSeconds = (long)reference.Sum(time => Timeline.OverlapSeconds(hypothesis, time));
        return MatchCounts.Of(markedSeconds, sharedSeconds, detectedSeconds - sharedSeconds, seconds);
    }

    // SzCORE's events: clipped to the recording, merged where they are close, and split where they are long.
    private static IEnumerable<Interval> ToEvents(Interval[] times, double seconds)
    {
        IEnumerable<Interval> clipped = times
            .Where(time => time.StartSeconds < seconds)
            .Select(time => time with { EndSeconds = Math.Min(time.EndSeconds, seconds) });
        return Timeline.Unite(clipped, MergeSeconds).SelectMany(Split);
    }

    private static Interval WithTolerance(Interval time) =>
        new(time.StartSeconds - EarlySeconds, time.EndSeconds + LateSeconds);

    private static IEnumerable<Interval> Split(Interval whole)
    {
        double start = whole.StartSeconds;
        while (whole.EndSeconds - start > MaxEventSeconds)
        {
            yield return new Interval(start, start + MaxEventSeconds);
            start += MaxEventSeconds;
        }

        yield return new Interval(start, whole.EndSeconds);
    }

    // In grid points, which are whole numbers, so overlaps are exact. A tie rounds to the even point, as in SzCORE's
    // own scorer.
    private static Interval ToGrid(Interval time, double gridHz, double seconds) =>
        new(
            Math.Round(Math.Clamp(time.StartSeconds, 0, seconds) * gridHz),
            Math.Round(Math.Clamp(time.EndSeconds, 0, seconds) * gridHz)
        );
}
