using System.Text;
using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests;

public sealed class EvaluateCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string set;

    public EvaluateCommandTests() => set = folder.Rhythms();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_classes_come_in_the_order_given()
    {
        File.Delete(folder["set/calm/calm0.txt"]);

        JsonNode result = Cli.Json(
            "evaluate",
            set,
            "--rate",
            "200",
            "--classes",
            "fit,calm",
            "--folds",
            "4",
            "--repeats",
            "2"
        );

        Assert.Equal(
            ("default", 23, 1.0),
            ((string)result["recipe"], (int)result["segments"], (double)result["accuracy"])
        );
        Assert.Equal(
            """["fit","calm"] [[24,0],[0,22]]""",
            $"{result["classes"].ToJsonString()} {result["confusion"].ToJsonString()}"
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void An_edited_copy_of_a_recipe_runs_the_same_way(string encoding)
    {
        string edited = Cli.Succeed("recipes", "akbari-ewt")
            .Out.Replace("\"none\",", "\"none\", // as in the paper")
            .Replace("\"]", "\",]")
            .ReplaceLineEndings("\r\n");
        File.WriteAllText(folder["mine.json"], edited, Encoding.GetEncoding(encoding));

        Assert.Equal(
            Evaluate(set, "--recipe", "akbari-ewt", "--rate", "200"),
            Evaluate(set, "--recipe", folder["mine.json"], "--rate", "200")
        );
    }

    [Theory]
    [InlineData("table.csv")]
    [InlineData("table.parquet")]
    public void A_feature_table_gives_the_result_of_its_signals(string name)
    {
        Cli.Succeed("features", set, "--rate", "200", "--recipe", "kulkarni-emd", "-o", folder[name]);

        JsonObject ofSignals = JsonNode.Parse(Evaluate(set, "--recipe", "kulkarni-emd", "--rate", "200")).AsObject();
        JsonObject ofTable = JsonNode.Parse(Evaluate(folder[name], "--recipe", "kulkarni-emd")).AsObject();

        // Nothing tells how a table's features were made, so only these two keys differ.
        Assert.Equal("kulkarni-emd (changed: the features of a table)", (string)ofTable["title"]);
        Assert.Equal(
            ["title", "recipeAsRun"],
            ofSignals.Where(pair => !JsonNode.DeepEquals(pair.Value, ofTable[pair.Key])).Select(pair => pair.Key)
        );
        Assert.Equal(3, (int)Cli.Json("evaluate", folder[name], "--features", "envelope_std")["features"]);
    }

    [Fact]
    public void Flags_override_the_features_the_method_and_the_classifier()
    {
        JsonNode result = Cli.Json(
            "evaluate",
            set,
            "--recipe",
            "khaleelulla-vmd",
            "--features",
            "std",
            "--modes",
            "3",
            "--classifier",
            "knn:k=3"
        );

        Assert.Equal((3, "knn"), ((int)result["features"], (string)result["classifier"]));
    }

    [Fact]
    public void A_bad_file_stops_the_run_unless_it_is_skipped()
    {
        folder.Write("set/fit/fit20.txt", "");

        Cli.Run("evaluate", set, "--recipe", "khaleelulla-vmd").ShouldFail(1, "fit20.txt", "--skip-bad");
        Assert.Equal(23, (int)Cli.Json("evaluate", set, "--recipe", "khaleelulla-vmd", "--skip-bad")["segments"]);
    }

    [Fact]
    public void Annotated_recordings_are_cut_into_windows_and_split_by_patient()
    {
        for (int p = 1; p <= 3; p++)
        {
            double[] samples =
            [
                .. Toy.Tone(10, 20, seconds: 16, noise: 5, seed: p).Samples,
                .. Toy.Tone(3, 200, seconds: 8, noise: 5, seed: p).Samples,
            ];
            folder.Edf($"bids/sub-{p}/sub-{p}_eeg.edf", new Signals.Signal(samples, 200) { Label = "Cz" });
            folder.Write($"bids/sub-{p}/sub-{p}_events.tsv", "onset\tduration\teventType\n16\t8\tsz\n");
        }

        Assert.Equal(
            "[[12,0],[0,6]]",
            Cli.Json("evaluate", folder["bids"], "--recipe", "kulkarni-emd", "--folds", "3")["confusion"].ToJsonString()
        );
        Cli.Run("evaluate", folder["bids"], "--recipe", "kulkarni-emd", "--folds", "4").ShouldFail(2, "patients (3)");
    }

    [Theory]
    [InlineData(2, "Unknown class \"fits\". Did you mean \"fit\"", "--classes", "calm,fits")]
    [InlineData(2, "has members (12)", "--folds", "13")]
    [InlineData(2, "Did you mean \"akbari-ewt\"", "--recipe", "akbari")]
    [InlineData(2, "Did you mean \"forest\"", "--classifier", "forrest")]
    [InlineData(1, "does not exist", "--recipe", "absent.json")]
    [InlineData(1, "--rate", "--recipe", "akbari-ewt")]
    [InlineData(1, "only the class", "--classes", "calm+fit")]
    public void A_fault_is_named(int exitCode, string cause, params string[] flags) =>
        Cli.Run(["evaluate", set, .. flags]).ShouldFail(exitCode, cause);

    [SharedTheory]
    [InlineData("fasil-emd")]
    [InlineData("fasil-dwt")]
    public void The_fasil_recipes_run_on_both_channels_of_bern(string recipe)
    {
        JsonNode result = Cli.Json("evaluate", Shared.Data("bern"), "--recipe", recipe, "--folds", "5");

        Assert.Equal((25, 2 * 4 * 11), ((int)result["segments"], (int)result["features"]));
    }

    private static string Evaluate(params string[] args) =>
        Cli.Succeed(["evaluate", .. args, "--folds", "3", "--json"]).Out;
}
