using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>What a study would have scored at one threshold.</summary>
/// <param name="Threshold">The score from which a step counts as seizure.</param>
/// <param name="Scores">SzCORE's scores averaged over the patients, with the counts of all of them.</param>
public sealed record ThresholdScores(double Threshold, SeizureScores Scores);

/// <summary>A study's scores at each of many thresholds, from the scores that were saved with its detections.</summary>
public sealed class ThresholdCurve
{
    // Detectors are mostly used near 1, so the steps are finer there.
    private static readonly double[] Thresholds =
    [
        0.01,
        0.02,
        .. Enumerable.Range(1, 18).Select(twentieths => twentieths / 20.0),
        .. Enumerable.Range(91, 9).Select(hundredths => hundredths / 100.0),
        0.995,
        0.999,
    ];

    private ThresholdCurve(IReadOnlyList<ThresholdScores> points, int recordings, EventSettings settings)
    {
        Points = points;
        Recordings = recordings;
        JoinSeconds = settings.JoinSeconds;
        ShortestSeconds = settings.ShortestSeconds;
    }

    /// <summary>By rising threshold.</summary>
    public IReadOnlyList<ThresholdScores> Points { get; }

    /// <summary>The number of recordings that have scores. The others are no part of the curve.</summary>
    public int Recordings { get; }

    /// <summary>The longest pause within one event, as the detector's recipe has it.</summary>
    public double JoinSeconds { get; }

    /// <summary>The least time above the threshold that makes an event.</summary>
    public double ShortestSeconds { get; }

    /// <summary>Null if no recording has scores.</summary>
    internal static ThresholdCurve? Of(IReadOnlyList<RecordingScores> recordings, DetectorRecipe recipe, RunOptions run)
    {
        ILookup<bool, RecordingScores> byScores = recordings.ToLookup(recording =>
            recording.DetectionsPath.Length > 0 && File.Exists(ScoreFile.PathFor(recording.DetectionsPath))
        );
        RecordingScores[] scored = [.. byScores[true]];
        if (scored.Length == 0)
        {
            return null;
        }

        string[] without = [.. byScores[false].Select(recording => recording.Name)];
        if (without.Length > 0)
        {
            run.Warn(
                DiagnosticCodes.ScoresMissing,
                path: null,
                $"{without.Length} of the recordings have no scores beside their detections, "
                    + $"and are no part of the curve: {Formats.NameList.Abridged(without)}"
            );
        }

        var scores = new SeizureScores[scored.Length][];
        run.For(scored.Length, i => scores[i] = AtEachThreshold(scored[i], recipe, run));

        IGrouping<string, int>[] patients = [.. Enumerable.Range(0, scored.Length).GroupBy(i => scored[i].Patient)];
        ThresholdScores PointAt(double threshold, int place) =>
            new(
                threshold,
                SeizureScores.OfDataset(
                    patients.Select(own => SeizureScores.OfPatient(own.Select(i => scores[i][place])))
                )
            );
        return new ThresholdCurve([.. Thresholds.Select(PointAt)], scored.Length, recipe.Events);
    }

    private static SeizureScores[] AtEachThreshold(RecordingScores recording, DetectorRecipe recipe, RunOptions run)
    {
        double seconds = recording.Scores.DurationSeconds;
        var steps = new SavedSteps(ScoreFile.Read(ScoreFile.PathFor(recording.DetectionsPath)), recipe, seconds);
        return Array.ConvertAll(Thresholds, threshold =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            IReadOnlyList<Seizure> events = steps.EventsAt(threshold);
            return SeizureScores.Of(recording.Reference.Seizures, events, seconds);
        });
    }
}
