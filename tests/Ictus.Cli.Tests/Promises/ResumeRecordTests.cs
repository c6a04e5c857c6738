using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests.Promises;

/// <summary>
/// A search of a folder that release 1.0.0 began is resumed today. That release wrote each record and event file of
/// format-1/resume, for two generated channels with a seizure and two flat stretches.
/// </summary>
public sealed class ResumeRecordTests : IDisposable
{
    private const string EventsFile = "out/night_events.tsv";
    private const string RecordFile = "out/.ictus/night_events.tsv.json";

    // Every flag that is a part of the record's hash, with characters that JSON escapes.
    private const string AllFlags =
        "--threshold 0.3 --channel F7-T7,2 --rate 100 --variable é< --fill linear --decimal comma";

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData("plain", "")]
    [InlineData("flags", AllFlags)]
    public void A_record_of_format_1_is_resumed_with_all_that_it_found(string name, string flags)
    {
        Restore(name);
        JsonNode answer = Detect(flags);

        JsonNode recording = answer["recordings"][0];
        JsonObject stored = JsonNode.Parse(File.ReadAllText(Stored(name, "record.json")))["findings"].AsObject();
        Assert.True((bool)recording["resumed"]);
        Assert.All(stored, pair => Assert.Equal(pair.Value.ToJsonString(), recording[pair.Key].ToJsonString()));
        Assert.DoesNotContain("edited", answer["warnings"].ToJsonString(), StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(Stored(name, "night_events.tsv")), File.ReadAllText(temp[EventsFile]));
    }

    [Fact]
    public void With_other_settings_its_event_file_is_replaced_as_the_result_of_a_search()
    {
        Restore("plain");
        JsonNode recording = Detect(AllFlags)["recordings"][0];

        Assert.False((bool)recording["resumed"]);
        Assert.Equal(File.ReadAllText(Stored("flags", "night_events.tsv")), File.ReadAllText(temp[EventsFile]));
        Assert.Empty(Directory.GetFiles(temp["out"], "*.bak"));
    }

    private static string Stored(string name, string file) => Promised.File($"format-1/resume/{name}/{file}");

    private void Restore(string name)
    {
        File.Copy(Promised.File("format-1/resume/night.edf"), temp["in/night.edf"]);
        File.SetLastWriteTimeUtc(temp["in/night.edf"], new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc));
        File.Copy(Stored(name, "night_events.tsv"), temp[EventsFile]);
        File.Copy(Stored(name, "record.json"), temp[RecordFile]);
    }

    private JsonNode Detect(string flags)
    {
        string[] command =
        [
            "detect",
            temp["in"],
            "-o",
            temp["out"],
            "--model",
            Promised.File("format-1/detector.json"),
        ];
        return Cli.Json([.. command, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
    }
}
