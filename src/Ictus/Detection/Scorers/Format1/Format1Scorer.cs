using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>The scorer of format 1: a classifier on EWT rhythms and their contrast with the past.</summary>
/// <param name="settings">How the rhythms are measured.</param>
/// <param name="classifier">Tells seizure (class 1) from background.</param>
internal sealed class Format1Scorer(RhythmSettings settings, TrainedPipeline classifier) : Scorer
{
    public static Format1Scorer FromJson(RhythmSettings settings, JsonNode? stored)
    {
        var classifier = TrainedPipeline.FromJson(stored);
        if (classifier.ColumnCount != settings.Layout.Columns.Count || classifier.ClassCount != 2)
        {
            throw DetectorFile.RecipeMismatch();
        }

        return new Format1Scorer(settings, classifier);
    }

    public override IScoreStream Start(int channels) =>
        new RowScoreStream(new FeatureStream(settings, channels), LogOdds);

    public override JsonObject ToJson() => classifier.ToJson();

    /// <summary>The score of one row of features.</summary>
    public double LogOdds(ReadOnlySpan<double> row)
    {
        // With no past to compare with, background is taken for seizure far more often, so more evidence is asked.
        return RowScoreStream.LogOdds(classifier, row) - (StepLayout.PastOf(row) == Past.None ? settings.Caution : 0);
    }
}
