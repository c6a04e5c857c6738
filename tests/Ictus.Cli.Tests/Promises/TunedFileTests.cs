using System.Text.Json.Nodes;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Cli.Tests.Promises;

/// <summary>A recipe and a model of format 2, with tuned steps, mrmr, and an average of lda and logistic.</summary>
public class TunedFileTests
{
    [Fact]
    public void A_tuned_recipe_keeps_the_names_of_its_columns()
    {
        Recipe recipe = Recipe.Parse(Read("recipe-tuned.json"));
        IReadOnlyList<string> columns = recipe.Extract(new Dataset([new Segment("probe", "", Probe())])).Columns;

        Assert.Equal(5, columns.Count);
        Assert.Equal(["dwt:levels=2_d1_rms_log", "dwt:levels=3_d3_rms_log"], [columns[0], columns[^1]]);
    }

    [Fact]
    public void A_tuned_model_gives_the_probability_that_it_gave_and_is_written_back_whole()
    {
        Model model = Model.Parse(Read("model-tuned.json"));

        Assert.Equal(0.3677207216, model.Classify(Probe()).Probabilities[1], 1e-8);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Read("model-tuned.json")), JsonNode.Parse(model.ToJson())));
    }

    private static string Read(string name) => File.ReadAllText(Promised.File($"format-2/{name}"));

    // A closed form, so that no change to a generator can move it.
    private static Signal Probe() =>
        new(Enumerable.Range(0, 400).Select(i => 1.5 * Math.Sin(0.01 * i * i)).ToArray(), 200);
}
