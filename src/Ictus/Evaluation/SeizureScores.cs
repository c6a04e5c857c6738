using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>
/// Detections scored against a reference by the rules of SzCORE (Dan et al. 2024), and by two simpler figures for short
/// excerpts. For SzCORE's scores, onsets and ends are first rounded down to whole seconds.
/// </summary>
public sealed class SeizureScores
{
    // The whole seconds of each recording, added up. SzCORE's rates a day are of these.
    private readonly double wholeSeconds;

    private SeizureScores(
        MatchCounts byEvent,
        MatchCounts bySample,
        double durationSeconds,
        double wholeSeconds,
        Coverage coverage
    )
    {
        ByEvent = byEvent;
        BySample = bySample;
        DurationSeconds = durationSeconds;
        this.wholeSeconds = wholeSeconds;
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

    /// <summary>The time that SzCORE's rates are of.</summary>
    internal double WholeHours => wholeSeconds / 3600;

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
        Seizure[] seizures = [.. reference];
        Interval[] detected = Timeline.Unite(hypothesis.Select(seizure => seizure.Interval));
        Interval[] marked = Timeline.Unite(seizures.Select(seizure => seizure.Interval));
        var match = new SzcoreMatch(seizures, detected, durationSeconds);
        return Of(match, Coverage.Of(marked, detected, durationSeconds, gaps), durationSeconds);
    }

    internal static SeizureScores Of(SzcoreMatch match, Coverage coverage, double durationSeconds) =>
        new(match.ByEvent, match.BySample, durationSeconds, Math.Floor(durationSeconds), coverage);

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
        double seconds = parts.Sum(part => part.wholeSeconds);
        return new SeizureScores(
            combine([.. parts.Select(part => part.ByEvent)], seconds),
            combine([.. parts.Select(part => part.BySample)], seconds),
            parts.Sum(part => part.DurationSeconds),
            seconds,
            Coverage.Add(parts.Select(part => part.Coverage))
        );
    }
}
