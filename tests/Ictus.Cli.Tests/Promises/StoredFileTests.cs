using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Cli.Tests.Promises;

/// <summary>Files of format 1, and what the release that saved them made of them.</summary>
public sealed class StoredFileTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("svm")]
    [InlineData("knn")]
    [InlineData("tree")]
    [InlineData("network")]
    [InlineData("lssvm")]
    [InlineData("forest")]
    [InlineData("boosting")]
    public void A_model_of_format_1_gives_the_probabilities_that_it_gave(string classifier)
    {
        JsonNode result = Cli.Json(
            "classify",
            temp.Text("probe.txt", Probe()),
            "--rate",
            "200",
            "--model",
            Stored($"model-{classifier}.json")
        )["results"][0];
        Assert.All(Read("expected.json")[classifier].AsObject(), expected =>
            Assert.Equal((double)expected.Value, (double)result["probabilities"][expected.Key], 1e-8)
        );
        HoldsAllOf(
            Read($"model-{classifier}.json"),
            JsonNode.Parse(Model.Parse(File.ReadAllText(Stored($"model-{classifier}.json"))).ToJson())
        );
    }

    [Fact]
    public void A_recipe_of_format_1_gives_the_features_that_it_gave()
    {
        JsonNode table = Cli.Json(
            "features",
            temp.Text("probe.txt", Probe()),
            "--rate",
            "200",
            "--recipe",
            Stored("recipe.json")
        );
        JsonObject expected = Read("expected.json")["recipe"].AsObject();
        Assert.Equal(
            expected.Select(column => column.Key),
            table["columns"].AsArray().Select(column => (string)column)
        );
        Assert.All(expected.Zip(table["rows"][0]["values"].Numbers()), pair =>
            Assert.Equal(1, pair.Second / (double)pair.First.Value, 1e-8)
        );
        HoldsAllOf(Read("recipe.json"), JsonNode.Parse(Recipe.Parse(File.ReadAllText(Stored("recipe.json"))).ToJson()));
    }

    [Fact]
    public void A_detector_of_format_1_gives_the_scores_that_it_gave()
    {
        var detector = Detector.Parse(File.ReadAllText(Stored("detector.json")));
        using var recording = Recording.FromSignals([Scalp("C3-P3", 1), Scalp("C4-P4", 2)]);
        double[] scores =
        [
            .. detector
                .Detect(recording)
                .Probabilities.Where((_, step) => step % 10 == 0)
                .Select(moment => moment.Probability),
        ];
        Assert.Equal(Read("expected.json")["detector"].Numbers(), scores, (expected, found) =>
            Math.Abs(expected - found) < 1e-8
        );
        HoldsAllOf(Read("detector.json"), JsonNode.Parse(detector.ToJson()));
    }

    [Fact]
    public void A_recipe_for_detectors_of_format_1_opens_whole()
    {
        JsonNode recipe = Read("detector.json")["recipe"];
        HoldsAllOf(recipe, JsonNode.Parse(DetectorRecipe.Parse(recipe.ToJsonString()).ToJson()));
    }

    private static string Stored(string name) => Promised.File($"format-1/{name}");

    private static JsonNode Read(string name) => JsonNode.Parse(File.ReadAllText(Stored(name)));

    // The probes are closed forms, so that no change to a generator can move them.
    private static Signal Probe() =>
        new(
            Enumerable
                .Range(0, 800)
                .Select(i =>
                    Enumerable
                        .Range(1, 12)
                        .Sum(j => 55.0 / j * Math.Sin((2 * Math.PI * 4.1 * Math.Pow(j, 1.1) * i / 200) + (j * j)))
                )
                .ToArray(),
            200
        );

    // Many tones of falling height, and from 90 s a growing rhythm that slows down.
    private static Signal Scalp(string label, int phase)
    {
        double At(double t) =>
            Enumerable
                .Range(1, 60)
                .Sum(j => 12 / Math.Sqrt(j) * Math.Sin((2.3 * Math.Pow(j, 1.07) * t) + (phase * j * j)))
            + (Math.Max(0, t - 90) * 4 * Math.Pow(Math.Sin(2 * Math.PI * (8 - (t / 60)) * t), 3));
        return new(Enumerable.Range(0, 15_000).Select(i => At(i / 100.0)).ToArray(), 100)
        {
            Label = label,
            Unit = "µV",
        };
    }

    // Saved again, a file may have gained keys, but has lost nothing.
    private static void HoldsAllOf(JsonNode? stored, JsonNode? saved)
    {
        switch (stored)
        {
            case JsonObject keys:
                Assert.All(keys.Where(pair => pair.Key != "format"), pair => HoldsAllOf(pair.Value, saved[pair.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, saved.AsArray().Count);
                Assert.All(items, (item, i) => HoldsAllOf(item, saved[i]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(stored, saved), $"{stored} became {saved}");
                break;
        }
    }
}
