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
    public void Several_folders_are_dealt_into_folds_by_person_and_reported_by_source()
    {
        temp.Edf("more/ward/sub-2/c_eeg.edf", hasSeizure: true, seed: 4, isAnnotated: true);
        temp.Edf("more/sleep lab/sub-3/a_eeg.edf", hasSeizure: false, seed: 5, isAnnotated: true);
        string[] evaluate = ["evaluate", temp["data"], temp["more"], "--recipe", Format2(), "--folds", "2"];
        JsonNode result = Cli.Json([.. evaluate, "--report", temp["report.html"]]);

        Assert.Equal(
            [("sub-1", 2), ("sub-2", 2), ("sub-3", 0)],
            result["patients"].AsArray().Select(one => ((string)one["patient"], (int)one["seizures"]))
        );
        Assert.Equal(["data", "sleep lab", "ward"], result["sources"].AsArray().Select(one => (string)one["source"]));
        Assert.Equal(1, (double)result["sensitivity"]);

        // Of a recording with a seizure, only the 40 s that end 30 s before it count.
        Assert.Equal(((4 * 40) + 130) / 3600.0, (double)result["backgroundHours"], 1e-9);
        Assert.Equal(0, (double)result["curve"].AsArray()[^1]["sensitivity"]);
        Assert.Contains(
            "less than a day of background",
            File.ReadAllText(temp["report.html"]),
            StringComparison.Ordinal
        );
        Assert.Contains("False alarms a day", Cli.Succeed(evaluate).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_kind_of_folds_is_refused_with_those_that_a_detector_takes() =>
        Cli.Run("evaluate", temp["data"], "--recipe", "detector", "--folds", "ward")
            .ShouldFail(2, "must be a whole number or \"patient\" or \"source\", but is \"ward\"");

    [Fact]
    public void Training_gives_the_curve_that_its_threshold_was_chosen_on()
    {
        JsonNode result = Cli.Json("train", temp["data"], "--recipe", Format2(), "-o", temp["model.json"]);
        Assert.Equal(120 / 3600.0, (double)result["backgroundHours"], 1e-4);
        Assert.Equal(0, (double)result["falseAlarmsPerDay"]);
        Assert.Contains(
            (double)result["threshold"],
            result["curve"].AsArray().Select(point => (double)point["threshold"])
        );
    }

    [Fact]
    public void A_folder_that_is_given_twice_is_refused_and_so_are_two_for_segments()
    {
        Cli.Run("evaluate", temp["data"], temp["data/sub-1"], "--recipe", recipe).ShouldFail(2, "already part of");
        Cli.Run("evaluate", temp["data/sub-1"], temp["data/sub-2"]).ShouldFail(2, "Only a detector");
    }

    [Fact]
    public void A_model_does_not_replace_another_recipe() =>
        Cli.Run("train", temp["data"], "--recipe", recipe, "-o", Format2()).ShouldFail(2, "holds a recipe");

    [Fact]
    public void A_bad_recording_stops_training_unless_it_may_be_skipped()
    {
        temp.Write("data/sub-2/a_eeg.edf", "");
        string[] train = ["train", temp["data"], "--recipe", recipe, "-o", temp["model.json"]];
        Cli.Run(train).ShouldFail(1, "a_eeg.edf", "--skip-bad");
        Assert.False(File.Exists(temp["model.json"]));
        Assert.Equal(2, (int)Cli.Json([.. train, "--skip-bad"])["recordings"]);
    }

    private string Format2() => temp.Write("format2.json", SmallDetector.Format2("features").ToJsonString());
}
