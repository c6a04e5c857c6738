using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

public sealed class ClassifyCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string model;

    public ClassifyCommandTests()
    {
        model = folder["model.json"];
        Cli.Succeed("train", folder.Rhythms(), "--rate", "200", "--recipe", "akbari-ewt", "-o", model);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void New_files_are_labelled_and_a_bad_one_is_named()
    {
        string[] inputs =
        [
            folder.Text("a.txt", Toy.Tone(3, 215, noise: 5, seed: 99)),
            folder.Write("b.txt", "1\nx\n"),
            folder.Text("c.txt", Toy.Tone(10, 25, noise: 5, seed: 98)),
        ];

        Cli run = Cli.Run([
            "classify",
            .. inputs,
            "--model",
            model,
            "--rate",
            "200",
            "--json",
            "-o",
            folder["labels.csv"],
        ]);

        run.ShouldFail(1, "b.txt");
        JsonArray results = JsonNode.Parse(run.Out)["results"].AsArray();
        Assert.Equal(
            [(inputs[0], "fit"), (inputs[2], "calm")],
            results.Select(result => ((string)result["file"], (string)result["label"]))
        );
        Assert.Equal(
            1,
            (double)results[0]["probabilities"]["fit"] + (double)results[0]["probabilities"]["calm"],
            1e-12
        );
        Assert.Equal(
            results.Select(result => (double)result["probabilities"]["fit"]),
            Files.Columns(folder["labels.csv"])["p_fit"].Numbers()
        );
    }

    [Fact]
    public void A_recording_at_another_rate_is_resampled_and_labelled_window_by_window()
    {
        double[] samples = [.. Toy.Tone(10, 25, 400, noise: 7).Samples, .. Toy.Tone(3, 215, 400, noise: 7).Samples];

        Cli run = Cli.Succeed(
            "classify",
            folder.Edf("x.edf", new Signal(samples, 400)),
            "--model",
            model,
            "--window",
            "4",
            "--json"
        );

        Assert.Contains("resampled to 200 Hz", run.Error);
        Assert.Equal(
            [(0, "calm"), (4, "fit")],
            JsonNode
                .Parse(run.Out)["results"]
                .AsArray()
                .Select(result => ((int)result["start"], (string)result["label"]))
        );
    }

    [Fact]
    public void A_model_that_is_cut_short_or_is_a_recipe_is_named()
    {
        string input = folder["set/fit/fit12.txt"];

        Cli.Run("classify", input, "--model", folder.Write("cut.json", File.ReadAllText(model)[..900]))
            .ShouldFail(1, "cut.json", "not valid JSON");
        Cli.Run("classify", input, "--model", folder.Write("recipe.json", Cli.Succeed("recipes", "fasil-emd").Out))
            .ShouldFail(1, "ictus train");
    }

    [Fact]
    public void The_model_is_the_same_on_any_number_of_threads()
    {
        Cli.Succeed(
            "train",
            folder["set"],
            "--rate",
            "200",
            "--recipe",
            "akbari-ewt",
            "--threads",
            "5",
            "-o",
            folder["again.json"]
        );

        Assert.Equal(File.ReadAllText(model), File.ReadAllText(folder["again.json"]));
    }
}
