using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>A fitted <see cref="ClassifiedRecipe"/>.</summary>
/// <param name="recipe">Says what is measured.</param>
/// <param name="classifier">Tells seizure (class 1) from background.</param>
internal sealed class ClassifiedScorer(ClassifiedRecipe recipe, TrainedPipeline classifier) : Scorer
{
    public override IScoreStream Start(int channels) => new RowScoreStream(recipe.StartRows(channels), LogOdds);

    public override JsonObject ToJson() =>
        new()
        {
            ["columns"] = new JsonArray([.. recipe.Columns.Select(name => (JsonNode)name)]),
            ["pipeline"] = classifier.ToJson(),
        };

    public double LogOdds(ReadOnlySpan<double> row) =>
        RowScoreStream.LogOdds(classifier, row) - (recipe.PastOf(row) == Past.None ? recipe.Caution : 0);
}
