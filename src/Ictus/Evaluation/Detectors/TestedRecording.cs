using Ictus.Detection;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>A recording that a detector has searched at its own threshold, compared with its marks.</summary>
internal sealed class TestedRecording
{
    public TestedRecording(AnnotatedRecording source, Detector detector, int fold, RunOptions run)
    {
        Scored = new ScoredRecording(source, detector, run);
        Fold = fold;
        Detections found = Scored.Found;
        Events = [.. found.Select(seizure => seizure.Interval)];
        Scores = SeizureScores.Of(source.Seizures, found, found.DurationSeconds, Scored.Gaps);
        FalseAlarms = new AlarmRate(Scored.CountFalseAlarms(Events), Scored.BackgroundSeconds / 3600);
    }

    public ScoredRecording Scored { get; }

    public AnnotatedRecording Source => Scored.Source;

    public int Fold { get; }

    public Interval[] Events { get; }

    public SeizureScores Scores { get; }

    public AlarmRate FalseAlarms { get; }

    /// <summary>Steps within a seizure against those of the background. An unreadable step scores 0.</summary>
    public static RocCurve RocOf(IEnumerable<TestedRecording> recordings)
    {
        var scores = new List<double>();
        var labels = new List<bool>();
        foreach (ScoredRecording recording in recordings.Select(one => one.Scored))
        {
            Interval[] background =
            [
                .. Coverage.Background(
                    recording.Seizures,
                    recording.Source.Unlabelled,
                    recording.Found.DurationSeconds
                ),
            ];
            foreach ((double seconds, double score) in recording.Found.Probabilities)
            {
                bool isSeizure = Timeline.Contains(recording.Seizures, seconds);
                if (isSeizure || Timeline.Contains(background, seconds))
                {
                    scores.Add(double.IsNaN(score) ? 0 : score);
                    labels.Add(isSeizure);
                }
            }
        }

        return RocCurve.Of([.. scores], [.. labels]);
    }

    public bool IsFound(Interval seizure) => Events.Any(one => Coverage.Touches(seizure, one));
}
