using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests;

public sealed class InfoTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_document_has_the_promised_keys_and_stats_in_the_file_s_unit()
    {
        string[] notes = ["+0||", "+4||\0+4.5~0.25|mark|"];
        var edf = new EdfBytes
        {
            Variant = "EDF+D",
            Records = 2,
            Tracks = [new("Cz") { Unit = "mV" }, EdfBytes.Notes(notes)],
        };
        JsonNode expected = JsonNode.Parse(
            """
            {
              "format": "EDF+D", "durationSeconds": 5, "start": "2002-03-02T09:01:17", "startTime": "09:01:17",
              "channels": [{ "label": "Cz", "kind": "eeg", "kindStated": false, "bad": false, "rateHz": 10,
                "unit": "mV", "samples": 20, "min": 0, "max": 19, "mean": 9.5 }],
              "annotations": [{ "onset": 4.5, "duration": 0.25, "text": "mark", "channels": [] }],
              "gaps": [{ "start": 1, "end": 4 }], "warnings": []
            }
            """
        );
        Assert.Equal(
            expected.ToJsonString(),
            Cli.Json("info", folder.Write("a.edf", edf.ToBytes()), "--stats").ToJsonString()
        );
    }

    [Fact]
    public void Bad_channels_stated_kinds_and_the_channels_of_a_note_are_shown()
    {
        string path = Path.Combine(Shared.Checkout, "tests/Ictus.Tests/Formats/Arrays/Fixtures/single_raw.fif.gz");
        string text = Cli.Succeed("info", path).Out;
        Assert.Matches(@"15 letters +EEG \(stated\), bad ", text);
        Assert.Contains("Anfall: ü (Cz)", text, StringComparison.Ordinal);
        JsonArray channels = Cli.Json("info", path)["channels"].AsArray();
        Assert.Equal([false, true, false, false], channels.Select(channel => (bool)channel["bad"]));
    }

    [Fact]
    public void A_repair_is_told_on_standard_error_and_in_the_document()
    {
        string path = folder.Write("a.edf", new EdfBytes { Date = "00.00.00", Recording = "" }.ToBytes());
        Cli text = Cli.Succeed("info", path);
        Assert.Contains("09:01:17, date unknown", text.Out, StringComparison.Ordinal);
        Assert.Equal($"warning: {Cli.Json("info", path)["warnings"].AsArray().Single()}", text.Error.TrimEnd());
    }

    [Fact]
    public void An_annotation_cannot_steer_the_terminal() =>
        Assert.Contains(
            @"\u001b[2J[red]",
            Cli.Succeed("info", folder.Write("a.edf", EdfBytes.Annotated("+0||\0+0|\e[2J[red]|").ToBytes())).Out,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_patient_is_named_in_no_output()
    {
        var edf = new EdfBytes
        {
            Recording = $"Startdate 02-MAR-2002 {EdfBytes.PatientName} X X",
            Records = 20,
            Tracks = [new("C3-P3", 256), new("C4-P4", 256)],
        };
        string path = folder.Write("in/a.edf", edf.ToBytes()),
            cut = folder.Write("in/cut.edf", edf.ToBytes()[..200]);
        Cli[] runs =
        [
            Cli.Succeed("info", path, "--stats"),
            Cli.Succeed("info", path, "--json"),
            Cli.Run("info", cut),
            Cli.Succeed(
                "decompose",
                path,
                "--method",
                "dwt",
                "-o",
                folder["out/modes.edf"],
                "--report",
                folder["out/modes.html"]
            ),
            Cli.Succeed(
                "detect",
                path,
                "-o",
                folder["out/a_events.tsv"],
                "--report",
                folder["out/review.html"],
                "--json"
            ),
        ];
        IEnumerable<string> outputs = runs.Select(run => run.Out + run.Error)
            .Concat(Directory.GetFiles(Path.Combine(folder.Root, "out")).Select(File.ReadAllText));
        Assert.All(outputs, output => Assert.DoesNotMatch("Haagse|MCH-0234567|MAY-1951|1951-05", output));
    }

    [Fact]
    public void Stats_take_in_the_last_sample_of_an_odd_length()
    {
        JsonNode channel = Cli.Json("info", folder.Write("a.txt", "1\n-2\n10\n"), "--stats")["channels"][0];
        Assert.Equal((-2, 10, 3), ((double)channel["min"], (double)channel["max"], (double)channel["mean"]));
    }

    [Fact]
    public void An_event_file_lists_its_seizures()
    {
        JsonNode info = Cli.Json(
            "info",
            folder.Write(
                "a_events.tsv",
                "onset\tduration\teventType\trecordingDuration\n0\t5\tbckg\t60\n5\t10\tsz\t60\n"
            )
        );
        Assert.Equal(
            (60, 5, "sz"),
            (
                (double)info["durationSeconds"],
                (double)info["annotations"].AsArray().Single()["onset"],
                (string)info["annotations"][0]["text"]
            )
        );
    }

    [SharedTheory]
    [InlineData("chb01", 7)]
    [InlineData("chb04", 4)]
    [InlineData("chb12", 40)]
    [InlineData("chb24", 16)]
    public void A_chb_mit_summary_has_its_known_seizures(string patient, int seizures) =>
        Assert.Equal(
            seizures,
            Cli.Json("info", Shared.Data($"annotations/{patient}-summary.txt"))["annotations"].AsArray().Count
        );

    [Fact]
    public void A_missing_file_is_exit_code_1() =>
        Cli.Run("info", folder["none.edf"]).ShouldFail(1, "none.edf does not exist");
}
