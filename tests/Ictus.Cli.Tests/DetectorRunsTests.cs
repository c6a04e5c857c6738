using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests;

public sealed class DetectorRunsTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly string recipe;

    public DetectorRunsTests()
    {
        recipe = temp.Write("recipe.json", SmallDetector.Recipe().ToJsonString());
        foreach ((int seed, string name) in new[] { (1, "sub-1/a"), (2, "sub-1/b"), (3, "sub-2/a") })
        {
            temp.Edf($"data/{name}_eeg.edf", hasSeizure: true, seed, isAnnotated: true);
        }
    }

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_model_of_one_patient_finds_a_seizure_that_it_has_not_seen()
    {
        Cli.Succeed("train", temp["data/sub-1"], "--recipe", recipe, "-o", temp["model.json"]);
        Cli.Succeed("detect", temp["data/sub-2"], "--model", temp["model.json"], "-o", temp["found"]);
        Assert.Equal(1, (int)Cli.Json("score", temp["data/sub-2"], temp["found"])["seizuresFound"]);
    }

    [Fact]
    public void Evaluation_reports_each_patient()
    {
        JsonNode result = Cli.Json("evaluate", temp["data"], "--recipe", recipe);
        Assert.Equal((3, 3), ((int)result["seizures"], (int)result["seizuresFound"]));
        Assert.InRange((double)result["auc"], 0.95, 1);
        Assert.InRange((double)result["backgroundFlagged"], 0, 0.1);
        Assert.Equal(
            [("sub-1", 2), ("sub-2", 1)],
            result["patients"].AsArray().Select(one => ((string)one["patient"], (int)one["seizures"]))
        );
    }

    [Fact]
    public void A_bad_recording_stops_training_unless_it_may_be_skipped()
    {
        temp.Write("data/sub-2/a_eeg.edf", "");
        string[] train = ["train", temp["data"], "--recipe", recipe, "-o", temp["model.json"]];
        Cli.Run(train).ShouldFail(1, "a_eeg.edf", "--skip-bad");
        Assert.False(File.Exists(temp["model.json"]));
        Assert.Equal(2, (int)Cli.Json([.. train, "--skip-bad"])["recordings"]);
    }
}
