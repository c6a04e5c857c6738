using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>An annotated recording with a detector's scores, from which the events at any threshold follow.</summary>
internal sealed class ScoredRecording
{
    private readonly DetectorRecipe recipe;
    private readonly Interval[] tolerated;

    public ScoredRecording(AnnotatedRecording source, Detector detector, RunOptions run)
    {
        using Recording recording = source.Open();
        Source = source;
        recipe = detector.Recipe;
        Found = detector.Detect(recording, run: run);
        Gaps = recording.Gaps;
        Seizures = Timeline.Unite(source.Seizures.Select(seizure => seizure.Interval));
        tolerated = Timeline.Unite([.. AlarmCounts.Tolerated(Seizures), .. source.Unlabelled]);

        IEnumerable<Interval> unread = Found.Unreadable.Where(one => one.Channel is null).Select(one => one.Interval);
        BackgroundSeconds = Timeline
            .Outside([.. tolerated, .. unread], new Interval(0, Found.DurationSeconds))
            .Sum(time => time.DurationSeconds);
    }

    public AnnotatedRecording Source { get; }

    /// <summary>What the detector found at its own threshold.</summary>
    public Detections Found { get; }

    public IReadOnlyList<Interval> Gaps { get; }

    /// <summary>The marked seizures, those that overlap as one.</summary>
    public Interval[] Seizures { get; }

    /// <summary>The time that was searched, and in which an alarm would be false.</summary>
    public double BackgroundSeconds { get; }

    /// <summary>The events that a search with this threshold would give.</summary>
    public Interval[] EventsAt(double threshold)
    {
        var joiner = new EventJoiner(recipe.Events, threshold, []);
        int next = 0;
        foreach ((Interval time, int steps) in Found.Stretches)
        {
            for (int step = 0; step < steps; step++)
            {
                joiner.Add(
                    recipe.Input.StepAt(time.StartSeconds, step),
                    Found.Probabilities[next + step].Probability,
                    []
                );
            }

            joiner.EndStretch(time.EndSeconds);
            next += steps;
        }

        return [.. joiner.Seizures.Select(seizure => seizure.Interval)];
    }

    public int CountFalseAlarms(Interval[] events) => AlarmCounts.FalseAlarms(events, tolerated).Count();

    public int CountFound(Interval[] events) =>
        Seizures.Count(seizure => events.Any(one => Coverage.Touches(seizure, one)));
}
