using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests;

public sealed class DetectCommandTests : IDisposable
{
    private readonly TempFolder temp = new();

    private string In => temp["in"];

    private string Out => temp["out"];

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_file_gives_the_same_events_in_the_table_and_in_json()
    {
        JsonNode recording = Cli.Json(
            "detect",
            temp.Edf("night.edf", hasSeizure: true),
            "-o",
            temp["night_events.tsv"]
        )["recordings"][0];
        SeizureList written = EventFile.Read(temp["night_events.tsv"]);
        Seizure seizure = Assert.Single(written.Seizures);
        Assert.InRange(seizure.Interval.OverlapSeconds(ScalpFiles.Seizure.Interval), 30, 40);
        Assert.Equal((130, new DateTime(2020, 1, 2, 3, 4, 5)), (written.DurationSeconds, written.Start));
        Assert.Equal(
            (seizure.OnsetSeconds, seizure.DurationSeconds),
            ((double)recording["events"][0]["onset"], (double)recording["events"][0]["duration"])
        );
        Assert.Null(recording["error"]);
    }

    [Fact]
    public void Two_seconds_give_a_background_row_and_say_that_nothing_was_searched()
    {
        Cli result = Cli.Succeed(
            "detect",
            temp.Edf("short.edf", hasSeizure: false, seconds: 2),
            "-o",
            temp["short.tsv"]
        );
        Assert.Equal(
            "0.00\t2.00\tbckg\tn/a\tn/a\t2020-01-02 03:04:05\t2.00",
            File.ReadAllLines(temp["short.tsv"])[1..].Single()
        );
        Assert.Contains("too short", result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("no seizure", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Flat_EEG_is_reported_to_people_and_in_json()
    {
        EdfFile.Write(
            temp["a.edf"],
            [
                .. ScalpFiles
                    .Signals(false)
                    .Select(signal => signal.WithSamples((double[])[.. signal.Samples[..6000], .. new double[7000]])),
            ]
        );
        Cli result = Cli.Succeed("detect", temp["a.edf"]);
        Assert.Contains("that could be read", result.Out, StringComparison.Ordinal);
        Assert.Contains("58.5 to 130 s (flat)", result.Error, StringComparison.Ordinal);
        JsonNode recording = Cli.Json("detect", temp["a.edf"])["recordings"][0];
        Assert.Equal(
            (58.5, "flat"),
            ((double)recording["readableSeconds"], (string)recording["unreadable"][0]["cause"])
        );
    }

    [Fact]
    public void Gaps_in_a_file_keep_times_true()
    {
        var file = new EdfBytes
        {
            Variant = "EDF+D",
            Records = 20,
            Tracks =
            [
                new("C3-P3", 100) { Value = (_, i) => (int)(40 * Math.Sin(i / 3.0)) },
                EdfBytes.Notes([.. Enumerable.Range(0, 20).Select(i => $"+{(i < 10 ? i : i + 500)}||\0")]),
            ],
        };
        JsonNode recording = Cli.Json("detect", temp.Write("gaps.edf", file.ToBytes()), "--threshold", "0")[
            "recordings"
        ][0];
        Assert.Equal(
            [(0, 10), (510, 10)],
            recording["events"].AsArray().Select(one => ((double)one["onset"], (double)one["duration"]))
        );
        Assert.Equal(
            """[{"start":10,"end":510,"cause":"gap","channel":null}]""",
            recording["unreadable"].ToJsonString()
        );
    }

    [Fact]
    public void A_folder_gives_the_same_tree_and_a_bad_file_stops_nothing_else()
    {
        Array.ForEach(["sub-1/eeg/sub-1_eeg.edf", "other/a.edf", "other/a.bdf"], name =>
            temp.Edf($"in/{name}", hasSeizure: false, seconds: 10)
        );
        temp.Write("in/other/broken.edf", "0       not an EDF");
        Cli result = Cli.Run("detect", In, "-o", Out, "--json");
        result.ShouldFail(1, "broken.edf");
        Assert.Equal(
            ["other/a.bdf_events.tsv", "other/a.edf_events.tsv", "sub-1/eeg/sub-1_events.tsv"],
            ScalpFiles.Tree(Out).Keys.Where(name => name[0] != '.').Order()
        );
        Assert.Null(
            JsonNode.Parse(result.Out)["recordings"].AsArray().Single(one => one["error"] is not null)["events"]
        );
    }

    [Fact]
    public void A_second_run_does_only_what_is_missing_or_has_changed()
    {
        Array.ForEach(["a", "b", "c", "d"], name => temp.Edf($"in/{name}.edf", hasSeizure: true));
        JsonNode first = Cli.Json("detect", In, "-o", Out);
        File.Delete(temp["out/a_events.tsv"]);
        temp.Edf("in/b.edf", hasSeizure: false);
        File.SetLastWriteTimeUtc(temp["in/b.edf"], DateTime.UtcNow.AddDays(-1));
        temp.Write("out/c_events.tsv", "onset\tdura");

        JsonNode second = Cli.Json("detect", In, "-o", Out);
        Assert.Equal([false, false, false, true], Resumed(second));
        Assert.Equal(first["recordings"][3]["events"].ToJsonString(), second["recordings"][3]["events"].ToJsonString());
        Assert.Empty(EventFile.Read(temp["out/b_events.tsv"]).Seizures);
        Assert.DoesNotContain(false, Resumed(Cli.Json("detect", In, "-o", Out)));
        Assert.DoesNotContain(true, Resumed(Cli.Json("detect", In, "-o", Out, "--force")));
        Assert.DoesNotContain(true, Resumed(Cli.Json("detect", In, "-o", Out, "--threshold", "0.3")));
    }

    [Fact]
    public void A_changed_model_or_a_recording_that_went_bad_keeps_no_old_result()
    {
        temp.Edf("in/a.edf", hasSeizure: false, seconds: 10);
        Cli.Succeed("detect", In, "-o", Out);
        JsonNode model = JsonNode.Parse(Detection.Detector.BuiltIn.ToJson());
        model["recipe"]["smoothing"] = 0;
        Assert.Equal(
            [false],
            Resumed(Cli.Json("detect", In, "-o", Out, "--model", temp.Write("model.json", model.ToJsonString())))
        );

        temp.Write("in/a.edf", "");
        Cli.Run("detect", In, "-o", Out).ShouldFail(1, "a.edf");
        Assert.Empty(ScalpFiles.Tree(Out));
    }

    [Fact]
    public void Shards_together_write_the_files_of_one_plain_run()
    {
        Array.ForEach([5, 30, 10, 20], seconds => temp.Edf($"in/{seconds}/a.edf", hasSeizure: false, seconds: seconds));
        Cli.Succeed("detect", In, "-o", temp["plain"]);
        Assert.Equal(
            [1, 1, 2],
            Enumerable
                .Range(0, 3)
                .Select(i => Cli.Json("detect", In, "-o", Out, "--shard", $"{i}/3")["recordings"].AsArray().Count)
        );
        Assert.Equal(ScalpFiles.Tree(temp["plain"]), ScalpFiles.Tree(Out));
        Assert.Empty(Cli.Json("detect", In, "-o", Out, "--shard", "8/9")["recordings"].AsArray());
    }

    [Fact]
    public void Annotations_beside_the_recordings_are_never_replaced_but_earlier_detections_are()
    {
        temp.Edf("in/a_eeg.edf", hasSeizure: false, seconds: 10);
        Cli.Succeed("detect", In, "-o", In);
        Cli.Succeed("detect", In, "-o", In, "--threshold", "0");
        string marks = temp.Write("in/a_events.tsv", "onset\tduration\teventType\n1\t2\tsz\n");
        Cli.Run("detect", In, "-o", In).ShouldFail(2, "would replace");
        Assert.Equal(1, Assert.Single(EventFile.Read(marks).Seizures).OnsetSeconds);
    }

    [Fact]
    public void One_recording_keeps_its_marked_seizures_too()
    {
        string recording = temp.Edf("a_eeg.edf", hasSeizure: true, isAnnotated: true),
            marks = File.ReadAllText(temp["a_events.tsv"]);
        Cli.Run("detect", recording, "-o", temp["a_events.tsv"]).ShouldFail(2, "marked seizures");
        Assert.Equal(marks, File.ReadAllText(temp["a_events.tsv"]));

        File.Delete(temp["a_events.tsv"]);
        Cli.Succeed("detect", recording, "-o", temp["a_events.tsv"]);
        Cli.Succeed("detect", recording, "-o", temp["a_events.tsv"]);
    }

    [Fact]
    public void A_review_saved_beside_the_recording_outlives_any_number_of_searches()
    {
        string recording = temp.Edf("a.edf", hasSeizure: true),
            events = temp["a_events.tsv"];
        Cli.Succeed("detect", recording, "-o", events);
        Cli.Succeed("detect", recording, "-o", events);
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(events), "*.bak"));

        EventFile.Write(events, EventFile.Read(events) with { Seizures = [] });
        string allRejected = File.ReadAllText(events);
        Cli.Run("detect", recording, "-o", events).ShouldFail(0, "a_events.tsv.1.bak");
        Cli.Run("detect", recording, "-o", events, "--threshold", "0").ShouldFail(0, "a_events.tsv.2.bak");
        Assert.Equal(allRejected, File.ReadAllText(events + ".1.bak"));
    }

    [Fact]
    public void Event_files_that_no_search_wrote_into_the_output_folder_are_not_lost()
    {
        temp.Edf("in/a.edf", hasSeizure: false, seconds: 10);
        string events = temp.Write("out/a_events.tsv", "onset\tduration\teventType\n1\t2\tsz\n");
        Cli.Run("detect", In, "-o", Out).ShouldFail(2, "would replace");

        const string Reviewed = "onset\tduration\teventType\tconfidence\n1\t2\tsz\t0.9\n";
        File.WriteAllText(events, Reviewed);
        Cli.Run("detect", In, "-o", Out).ShouldFail(0, "a_events.tsv.1.bak");
        Assert.Equal(Reviewed, File.ReadAllText(events + ".1.bak"));
        Assert.Empty(EventFile.Read(events).Seizures);
    }

    [Fact]
    public void An_edited_event_file_is_replaced_only_by_force()
    {
        temp.Edf("in/a.edf", hasSeizure: false, seconds: 10);
        Cli.Succeed("detect", In, "-o", Out);
        string edited = temp.Write("out/a_events.tsv", "onset\tduration\teventType\n1\t2\tsz\n");
        Cli.Run("detect", In, "-o", Out).ShouldFail(0, "was edited");
        Cli.Run("detect", In, "-o", Out, "--threshold", "0.9").ShouldFail(1, "was edited", "--force");
        Assert.Single(EventFile.Read(edited).Seizures);

        Cli.Succeed("detect", In, "-o", Out, "--force");
        Assert.Empty(EventFile.Read(edited).Seizures);
    }

    [Theory]
    [InlineData(2, "from 0 to 1", "--threshold", "80")]
    [InlineData(2, "counts from 0", "--shard", "2/2")]
    [InlineData(2, "i/n", "--shard", "half")]
    [InlineData(2, "splits a folder", "--shard", "0/2")]
    [InlineData(2, "T7", "--channel", "T77")]
    [InlineData(1, "does not exist", "--model", "none.json")]
    public void A_wrong_flag_is_named(int exitCode, string words, string flag, string value) =>
        Cli.Run("detect", temp.Edf("a.edf", hasSeizure: false, seconds: 5), flag, value).ShouldFail(exitCode, words);

    [Fact]
    public void The_output_cannot_be_the_recording() =>
        Cli.Run("detect", temp.Edf("a.edf", hasSeizure: false, seconds: 5), "-o", temp["a.edf"])
            .ShouldFail(2, "would replace");

    private static IEnumerable<bool> Resumed(JsonNode answer) =>
        answer["recordings"].AsArray().Select(one => (bool)one["resumed"]);
}
