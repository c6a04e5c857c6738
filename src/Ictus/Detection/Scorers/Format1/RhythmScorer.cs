using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>The scorer of format 1: a classifier on EWT rhythms and their contrast with the past.</summary>
/// <param name="settings">How the rhythms are measured.</param>
/// <param name="classifier">Tells seizure (class 1) from background.</param>
internal sealed class RhythmScorer(RhythmSettings settings, TrainedPipeline classifier) : Scorer
{
    // A forest or a vote of neighbours can be wholly sure, and one such step must not outweigh all around it.
    private const double LeastProbability = 1e-5;

    public static RhythmScorer FromJson(RhythmSettings settings, JsonNode? stored)
    {
        var classifier = TrainedPipeline.FromJson(stored);
        if (classifier.ColumnCount != settings.Layout.Columns.Count || classifier.ClassCount != 2)
        {
            throw DetectorFile.RecipeMismatch();
        }

        return new RhythmScorer(settings, classifier);
    }

    public override IScoreStream Start(int channels) => new Stream(this, new FeatureStream(settings, channels));

    public override JsonObject ToJson() => classifier.ToJson();

    /// <summary>The score of one row of features.</summary>
    public double LogOdds(ReadOnlySpan<double> row)
    {
        Span<double> probabilities = stackalloc double[2];
        classifier.Probabilities(row, probabilities);
        double logOdds = Math.Log((probabilities[1] + LeastProbability) / (probabilities[0] + LeastProbability));

        // With no past to compare with, background is taken for seizure far more often, so more evidence is asked.
        return logOdds - (StepLayout.PastOf(row) == Past.None ? settings.Caution : 0);
    }

    private sealed class Stream(RhythmScorer scorer, FeatureStream features) : IScoreStream
    {
        public IReadOnlyList<IWindowSink> Channels => features.Channels;

        public void Score(ScoreQueue scores, bool hasEnded) =>
            features.Emit(hasEnded, (row, strengths) =>
                scores.Add(row.IsEmpty ? double.NaN : scorer.LogOdds(row), strengths)
            );
    }
}
