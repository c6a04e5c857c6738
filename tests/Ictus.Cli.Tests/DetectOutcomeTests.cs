using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Tests;

/// <summary>What <c>detect</c> says and writes when the input is not what it seems, and what it keeps true.</summary>
public sealed class DetectOutcomeTests : IDisposable
{
    private static readonly Signal[] Seizure = ScalpFiles.Signals(hasSeizure: true);
    private static readonly Signal[] Brief = ScalpFiles.Signals(hasSeizure: false, seconds: 12);

    private readonly TempFolder temp = new();

    private string In => temp["in"];

    private string Out => temp["out"];

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData(1e-6, "", "V")]
    [InlineData(1e-3, "", "mV")]
    [InlineData(3e-3, "uV", "mV")]
    [InlineData(1, "V", "uV")]
    public void A_wrong_unit_is_named_and_nothing_is_written_until_it_is_given(double scale, string stated, string unit)
    {
        string path = temp.Edf("a.edf", Changed(Seizure, (x, _) => x * scale, stated));
        Cli refused = Cli.Run("detect", path, "-o", temp["a.tsv"]);
        refused.ShouldFail(1, $"--unit {unit}");
        Assert.DoesNotContain("no seizure", refused.Out, StringComparison.Ordinal);
        Assert.False(File.Exists(temp["a.tsv"]));
        Cli.Run("features", path, "--features", "std").ShouldFail(0, $"--unit {unit}");

        ShouldHoldTheSeizure(Cli.Json("detect", path, "--unit", unit));
    }

    [Fact]
    public void A_little_eeg_in_much_noise_is_searched_and_not_blamed_on_the_unit()
    {
        Signal[] signals = Changed(ScalpFiles.Signals(false, seconds: 400), (x, t) => t is > 7 and < 31 ? x : x / 1000);
        JsonNode recording = Cli.Json("detect", temp.Edf("a.bdf", signals))["recordings"][0];
        Assert.InRange((double)recording["readableSeconds"], 10, 30);
    }

    [Fact]
    public void A_flat_recording_has_no_event_file_unless_one_must_be_written()
    {
        string path = temp.Edf("in/a.edf", Changed(Brief, (_, _) => 0));
        Cli.Run("detect", path, "-o", temp["a.tsv"]).ShouldFail(1, "flat", "Nothing was searched");
        Assert.False(File.Exists(temp["a.tsv"]));

        Cli.Run("detect", In, "-o", Out, "--always-write").ShouldFail(0, "flat", "--always-write");
        Assert.StartsWith(
            "0.00\t12.00\tbckg",
            File.ReadAllLines(temp["out/a_events.tsv"])[1],
            StringComparison.Ordinal
        );

        Cli.Run("detect", In, "-o", Out).ShouldFail(1, "flat");
        Assert.False(File.Exists(temp["out/a_events.tsv"]));
    }

    [Fact]
    public void A_file_must_be_written_also_without_eeg_and_for_a_damaged_recording()
    {
        string heart = temp.Edf("heart.edf", Toy.Tone(1, 500, label: "ECG", seconds: 9));
        Cli.Run("detect", heart, "-o", temp["a.tsv"], "--always-write").ShouldFail(0, "no good EEG");
        Assert.Equal(9, EventFile.Read(temp["a.tsv"]).DurationSeconds);

        Cli.Run("detect", temp.Write("cut.edf", "0       "), "-o", temp["b.tsv"], "--always-write")
            .ShouldFail(1, "cut.edf");
        Assert.Contains("\tbckg\t", File.ReadAllText(temp["b.tsv"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_channel_raises_no_event_and_a_changed_sidecar_is_noticed()
    {
        Signal[] calm = ScalpFiles.Signals(hasSeizure: false);
        temp.Edf("in/sub-1/eeg/sub-1_task-a_eeg.edf", calm[0], calm[1], Seizure[2]);
        ShouldHoldTheSeizure(Cli.Json("detect", In, "-o", Out));

        string table =
            $"name\ttype\tstatus\n{calm[0].Label}\tEEG\tgood\n{calm[1].Label}\tEEG\tgood\n{calm[2].Label}\tEEG\t";
        temp.Write("in/task-a_channels.tsv", table + "bad\n");
        JsonNode answer = Cli.Json("detect", In, "-o", Out);
        Assert.Empty(answer["recordings"][0]["events"].AsArray());
        Assert.Contains("marked as bad", answer["warnings"].ToJsonString(), StringComparison.Ordinal);
        Assert.True((bool)Cli.Json("detect", In, "-o", Out)["recordings"][0]["resumed"]);

        temp.Write("in/task-a_channels.tsv", table + "good\n");
        ShouldHoldTheSeizure(Cli.Json("detect", In, "-o", Out));
    }

    [Theory]
    [InlineData("--unit", "uV")]
    [InlineData("--exclude", "1")]
    [InlineData("--montage", "recorded")]
    [InlineData("--notch", "40")]
    [InlineData("--band", "1:30")]
    [InlineData("--encoding", "windows-1251")]
    public void A_new_option_is_noticed_and_then_resumed(string flag, string value)
    {
        temp.Edf("in/a.edf", Brief);
        bool Resumes(params string[] flags) =>
            (bool)Cli.Json(["detect", In, "-o", Out, .. flags])["recordings"][0]["resumed"];
        Assert.Equal([false, false, true, false], [Resumes(), Resumes(flag, value), Resumes(flag, value), Resumes()]);
    }

    [Fact]
    public void A_resumed_result_that_rests_on_a_guess_says_so_again()
    {
        temp.Edf("in/a.edf", [.. Brief, Toy.Tone(1, 50, 100, 12, "Atmung")]);
        Cli.Run("detect", In, "-o", Out).ShouldFail(0, "Atmung");
        Cli.Run("detect", In, "-o", Out).ShouldFail(0, "Atmung");
        Cli.Run("detect", In, "-o", Out, "--strict").ShouldFail(1, "Atmung");
        Cli.Succeed("detect", In, "-o", Out, "--strict", "--exclude", "Atmung");
    }

    [Theory]
    [InlineData("--montage", "bipolar")]
    [InlineData("--band", "1:30")]
    public void A_montage_or_filter_does_not_hide_a_flat_or_saturated_electrode(string flag, string value)
    {
        Signal[] calm = ScalpFiles.Signals(hasSeizure: false, seconds: 60);
        double Spoil(double x, double t) =>
            t switch
            {
                < 20 => 0,
                < 40 => 400 * Math.Sign(x),
                _ => x,
            };
        string path = temp.Edf("a.edf", calm[0], Changed([calm[1]], Spoil)[0], calm[2]);
        string Unreadable(params string[] flags) =>
            Cli.Json(["detect", path, .. flags])["recordings"][0]["unreadable"].ToJsonString();
        Assert.Contains("saturated", Unreadable(), StringComparison.Ordinal);
        Assert.Equal(Unreadable(), Unreadable(flag, value));
    }

    [Fact]
    public void Events_replace_neither_signals_nor_other_annotations_nor_a_model()
    {
        string recording = temp.Edf("a.edf", Brief);
        string[] others =
        [
            temp.Edf("b.edf", Brief),
            temp.Text("b.tsv", Brief[0]),
            temp.Write("hypnogram.edf", Hypnogram()),
            temp.Write("model.json", Detector.Named("detector-1").ToJson()),
        ];
        Assert.All(others, other =>
        {
            byte[] before = File.ReadAllBytes(other);
            Cli.Run("detect", recording, "-o", other).ShouldFail(2, "would replace");
            Assert.Equal(before, File.ReadAllBytes(other));
        });
    }

    [Fact]
    public void An_output_named_edf_gets_annotations_that_are_known_as_detections()
    {
        string recording = temp.Edf("a.edf", hasSeizure: true);
        Cli.Succeed("detect", recording, "-o", temp["found.edf"]);
        JsonNode found = Cli.Json("detect", recording, "-o", temp["found.edf"])["recordings"][0]["events"][0];

        using Recording annotations = EegFile.Open(temp["found.edf"]);
        Assert.Equal(
            ("EDF+C", 0, new DateTime(2020, 1, 2, 3, 4, 5)),
            (annotations.Format, annotations.Channels.Count, annotations.Start)
        );
        SeizureList read = EventFile.Read(temp["found.edf"]);
        Assert.Equal(EventAuthor.Detector, read.Author);
        Assert.Equal((double)found["onset"], Assert.Single(read.Seizures).OnsetSeconds);
    }

    [Fact]
    public void Scores_are_those_of_the_library_and_follow_the_events()
    {
        string path = temp.Edf("in/a_eeg.edf", Changed(Brief, (x, t) => t < 5 ? 0 : x));
        string scores = temp["out/a_scores.tsv"];
        IReadOnlyList<Moment> Expected(DetectOptions options = null)
        {
            using Recording recording = EegFile.Open(path);
            return Detector.BuiltIn.Detect(recording, options).Probabilities;
        }

        Cli.Succeed("detect", In, "-o", Out);
        Assert.False(File.Exists(scores));
        Cli.Succeed("detect", In, "-o", Out, "--scores");
        Assert.Equal(Expected(), ScoreFile.Read(scores));
        Assert.StartsWith("time\tscore\n", File.ReadAllText(scores), StringComparison.Ordinal);
        Assert.True((bool)Cli.Json("detect", In, "-o", Out, "--scores")["recordings"][0]["resumed"]);

        Cli.Succeed("detect", In, "-o", Out, "--channel", "1");
        Assert.Equal(Expected(new() { Channels = ["1"] }), ScoreFile.Read(scores));

        File.Delete(scores);
        string edited = File.ReadAllText(temp.Write("out/a_events.tsv", "onset\tduration\teventType\n1\t2\tsz\n"));
        Cli.Succeed("detect", In, "-o", Out, "--channel", "1", "--scores");
        Assert.Equal((true, edited), (File.Exists(scores), File.ReadAllText(temp["out/a_events.tsv"])));
        Cli.Run("detect", path, "--scores").ShouldFail(2, "--output");
    }

    [Fact]
    public void A_model_is_a_built_in_name_or_a_file_and_its_curve_sets_the_threshold()
    {
        string path = temp.Edf("a.edf", Brief);
        JsonNode first = Cli.Json("detect", path, "--model", "detector-1");
        Assert.Equal(("detector-1", null), ((string)first["model"], (double?)first["falseAlarmsPerDay"]));
        Cli.Run("detect", path, "--model", "detecter-1").ShouldFail(2, "detector-1");
        Cli.Run("detect", path, "--model", "detector-1", "--false-alarms", "5").ShouldFail(2, "--threshold");

        JsonNode model = JsonNode.Parse(Detector.Named("detector-1").ToJson());
        model["format"] = 2;
        model["curve"] = JsonNode.Parse(
            """
            { "backgroundHours": 50, "sources": [], "threshold": [0.2, 0.5, 0.9],
              "sensitivity": [0.9, 0.8, 0.5], "falseAlarmsPerDay": [40, 4, 1] }
            """
        );
        string file = temp.Write("model.json", model.ToJsonString());
        JsonNode chosen = Cli.Json("detect", path, "--model", file, "--false-alarms", "5");
        Assert.Equal(
            (file, 0.5, 4),
            ((string)chosen["model"], (double)chosen["threshold"], (double)chosen["falseAlarmsPerDay"])
        );
        Cli.Run("detect", path, "--model", file, "--false-alarms", "5", "--threshold", "0.5").ShouldFail(2, "not both");
    }

    [Fact]
    public void Every_file_of_a_folder_is_done_passed_over_or_named_as_bad()
    {
        temp.Edf("in/changes_after_dose.edf", Brief);
        temp.Write("in/night-Hypnogram.edf", Hypnogram());
        temp.Write("in/README", "Two nights");
        temp.Write("in/protocol.docx", "?");
        Assert.Contains(
            "night-Hypnogram.edf holds no",
            Cli.Succeed("detect", In, "-o", Out).Out,
            StringComparison.Ordinal
        );

        temp.Write("in/100.hea", "100 2 360 650000\n100.dat 212 200 11 1024 995 -22131 0 MLII\n");
        Cli result = Cli.Run("detect", In, "-o", Out, "--json");
        result.ShouldFail(1, "100.hea", "WFDB");
        JsonNode answer = JsonNode.Parse(result.Out);
        IEnumerable<JsonNode> told = answer["recordings"].AsArray().Concat(answer["passedOver"].AsArray());
        Assert.Equal(Directory.GetFiles(In).Order(), told.Select(file => (string)file["file"]).Order());
    }

    [Fact]
    public async Task Two_runs_into_one_folder_both_finish()
    {
        Array.ForEach(["a", "b", "c", "d", "e", "f"], name => temp.Edf($"in/{name}.edf", Brief));
        Cli.Succeed("detect", In, "-o", temp["alone"], "--scores");
        Cli.Succeed("detect", In, "-o", Out, "--threshold", "0");
        await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => Task.Run(() => Cli.Succeed("detect", In, "-o", Out, "--scores")))
        );
        Assert.Equal(ScalpFiles.Tree(temp["alone"]), ScalpFiles.Tree(Out));
    }

    private static byte[] Hypnogram() =>
        new EdfBytes
        {
            Variant = "EDF+C",
            Records = 1,
            RecordSeconds = "0",
            Tracks = [EdfBytes.Notes("+0||\0+0~30|Sleep stage W|")],
        }.ToBytes();

    private static Signal[] Changed(Signal[] signals, Func<double, double, double> change, string unit = "uV") =>
        [
            .. signals.Select(signal => new Signal(
                signal.Samples.ToArray().Select((x, i) => change(x, i / signal.RateHz)).ToArray(),
                signal.RateHz
            )
            {
                Label = signal.Label,
                Unit = unit,
            }),
        ];

    private static void ShouldHoldTheSeizure(JsonNode answer)
    {
        JsonNode found = Assert.Single(answer["recordings"][0]["events"].AsArray());
        var time = new Interval((double)found["onset"], (double)found["onset"] + (double)found["duration"]);
        Assert.InRange(time.OverlapSeconds(ScalpFiles.Seizure.Interval), 20, 40);
    }
}
