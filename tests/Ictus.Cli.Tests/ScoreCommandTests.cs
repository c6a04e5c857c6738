using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

public sealed class ScoreCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Two_files_give_every_figure()
    {
        JsonNode scores = Cli.Json("score", Events("marked.tsv", 1000), Events("found.tsv", 1020, 3000));
        Assert.Equal(
            """{"reference":1,"tp":1,"fp":1,"sensitivity":1,"precision":0.5,"f1":0.6666666666666666,"fpPerDay":24}""",
            scores["event"].ToJsonString().Split(",\"sensitivitySd")[0] + "}"
        );
        Assert.Equal(
            (40, 20, 60),
            ((int)scores["sample"]["reference"], (int)scores["sample"]["tp"], (int)scores["sample"]["fp"])
        );
        Assert.Equal(
            (1, 1, (14 + 40) / 3548.0),
            ((int)scores["seizures"], (int)scores["seizuresFound"], (double)scores["backgroundFlagged"])
        );
    }

    [Fact]
    public void What_is_undefined_is_null_and_a_rate_from_less_than_a_day_is_qualified()
    {
        Assert.Null(Cli.Json("score", Events("a.tsv"), Events("b.tsv"))["event"]["sensitivity"]);
        Assert.Contains(
            "scaled up from only",
            Cli.Succeed("score", temp["a.tsv"], temp["b.tsv"]).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Folders_are_averaged_by_patient_and_a_missing_file_counts_as_a_miss()
    {
        Array.ForEach(["sub-1/sub-1_run-1", "sub-1/sub-1_run-2", "sub-2/sub-2_run-1"], name =>
            Events($"marked/{name}_events.tsv", 100)
        );
        temp.Write("marked/sub-1/sub-1_run-1_events.json", "{}");
        Events("found/sub-1/sub-1_run-1_events.tsv", 100);
        Events("found/sub-2_run-1_events.tsv", 100);
        JsonNode scores = Cli.Json("score", temp["marked"], temp["found"]);
        Assert.Equal(
            (0.75, 3, 2),
            ((double)scores["event"]["sensitivity"], (int)scores["seizures"], (int)scores["seizuresFound"])
        );
        Assert.Contains("sub-1_run-2", (string)scores["warnings"].AsArray().Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_gives_deviations_latency_tables_a_page_and_a_figure()
    {
        Events("marked/sub-1/sub-1_events.tsv", 100, 1000);
        Events("marked/sub-2/sub-2_events.tsv", 100);
        Events("found/sub-1/sub-1_events.tsv", 104, 2000);
        Events("found/sub-2/sub-2_events.tsv", 110);
        JsonNode scores = Cli.Json(
            "score",
            temp["marked"],
            temp["found"],
            "-o",
            temp["out"],
            "--report",
            temp["out/a.html"],
            "--plot",
            temp["out/a.svg"]
        );

        Assert.Equal(
            (0.25, 12, 7),
            (
                (double)scores["event"]["sensitivitySd"],
                (double)scores["event"]["fpPerDaySd"],
                (double)scores["latencySeconds"]
            )
        );
        int Rows(string name) => File.ReadAllLines(temp[$"out/{name}.csv"]).Length - 1;
        Assert.Equal((2, 3, 1), (Rows("patients"), Rows("seizures"), Rows("false_alarms")));
        Assert.Contains(
            "ictus review RECORDINGS --events",
            File.ReadAllText(temp["out/a.html"]),
            StringComparison.Ordinal
        );
        Assert.Contains("Sensitivity (%)", File.ReadAllText(temp["out/a.svg"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_curve_passes_through_the_scores_of_a_search_at_that_threshold()
    {
        temp.Edf("in/a.edf", hasSeizure: true, isAnnotated: true);
        Cli.Succeed("detect", temp["in"], "-o", temp["found"], "--scores", "--threshold", "0.05");
        JsonNode scores = Cli.Json("score", temp["in"], temp["found"], "-o", temp["out"]);
        string[] row = File.ReadLines(temp["out/curve.csv"])
            .Single(line => line.StartsWith("0.05,", StringComparison.Ordinal))
            .Split(',');
        Assert.Equal(
            [scores["event"]["sensitivity"].ToJsonString(), scores["backgroundFlagged"].ToJsonString()],
            [row[1], row[^1]]
        );
    }

    [Fact]
    public void A_pattern_chooses_among_the_notes_of_the_reference_and_keeps_the_detections()
    {
        string marked = temp.Write("a.tsv", "onset\tduration\ttrial_type\n100\t40\tnapad\n900\t40\tsz\n");
        JsonNode scores = Cli.Json("score", marked, Events("b.tsv", 110), "--seizure-note", "^NAPAD");
        Assert.Equal((1, 1), ((int)scores["seizures"], (int)scores["seizuresFound"]));
        Cli.Run("score", marked, temp["b.tsv"], "--seizure-note", "(").ShouldFail(2, "--seizure-note");
    }

    [Fact]
    public void A_summary_of_CHB_MIT_is_a_reference()
    {
        temp.Write(
            "marked/chb01/chb01-summary.txt",
            "Data Sampling Rate: 256 Hz\n\nFile Name: chb01_03.edf\nNumber of Seizures in File: 1\n"
                + "Seizure Start Time: 100 seconds\nSeizure End Time: 140 seconds\n"
        );
        Events("found/chb01/chb01_03_events.tsv", 110);
        Assert.Equal(30, (int)Cli.Json("score", temp["marked"], temp["found"])["sample"]["tp"]);
    }

    [Fact]
    public void Detections_within_the_folder_of_references_are_no_references()
    {
        temp.Edf("data/sub-1/a_eeg.edf", hasSeizure: true, isAnnotated: true);
        Cli.Succeed("detect", temp["data"], "-o", temp["data/earlier"]);
        Events("data/found/sub-1/a_events.tsv", 70);
        JsonNode scores = Cli.Json("score", temp["data"], temp["data/found"]);
        Assert.Equal((1, 1, 1), ((int)scores["recordings"], (int)scores["seizures"], (int)scores["seizuresFound"]));
    }

    [Fact]
    public void A_recording_stands_for_its_summary_and_detections_beside_it_do_not_hide_it()
    {
        string recording = temp.Edf("chb01/chb01_03.edf", hasSeizure: true);
        temp.Write(
            "chb01/chb01-summary.txt",
            "File Name: chb01_03.edf\nNumber of Seizures in File: 1\n"
                + "Seizure Start Time: 70 seconds\nSeizure End Time: 110 seconds\n"
        );
        JsonNode scores = Cli.Json(
            "score",
            recording,
            temp.Write("found.tsv", "onset\tduration\teventType\n80\t40\tsz\n")
        );
        Assert.Equal((30, 0), ((int)scores["sample"]["tp"], scores["warnings"].AsArray().Count));

        Cli.Succeed("detect", recording, "-o", temp["chb01/chb01_03_events.tsv"]);
        Assert.Equal(scores.ToJsonString(), Cli.Json("score", recording, temp["found.tsv"]).ToJsonString());
    }

    [Fact]
    public void A_bad_file_of_a_folder_is_named_and_the_rest_are_scored()
    {
        Array.ForEach(["marked/a", "marked/b", "found/a"], name => Events($"{name}_events.tsv", 100));
        temp.Write("found/b_events.tsv", "onset\tduration\teventType\nsoon\t1\tsz\n");
        Cli result = Cli.Run("score", temp["marked"], temp["found"]);
        result.ShouldFail(1, "b_events.tsv");
        Assert.Contains("1 of 1", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_length_of_the_recording_is_never_guessed()
    {
        string bare = temp.Write("bare.tsv", "onset\tduration\teventType\n1\t2\tsz\n");
        Cli.Run("score", bare, bare).ShouldFail(1, "--duration");
        Assert.Equal(60, (double)Cli.Json("score", bare, bare, "--duration", "60")["durationSeconds"]);
    }

    [Fact]
    public void A_file_and_a_folder_do_not_go_together() =>
        Cli.Run("score", Events("a.tsv"), temp.Root).ShouldFail(2, "two event files or two folders");

    private string Events(string name, params double[] onsets)
    {
        EventFile.Write(temp[name], new SeizureList([.. onsets.Select(onset => new Seizure(onset, 40))], 3600));
        return temp[name];
    }
}
