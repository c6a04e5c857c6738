using System.Globalization;
using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>What <c>ictus info --json</c> prints. Recordings and annotation files have the same keys.</summary>
internal static class InfoJson
{
    private const string TimeFormat = "HH:mm:ss.FFFFFFF";

    public static JsonObject OfRecording(
        CommandContext context,
        Recording recording,
        IReadOnlyList<ChannelStats>? stats
    )
    {
        JsonObject document = Document(context, recording.Format, recording.DurationSeconds, recording.Start);
        document["startTime"] = recording.StartTime?.ToString(TimeFormat, CultureInfo.InvariantCulture);
        document["channels"] = Json.List(recording.Channels.Index(), entry => ToJson(entry.Item, stats?[entry.Index]));
        document["annotations"] = Json.List(recording.Annotations, ToJson);
        document["gaps"] = Json.List(recording.Gaps, ToJson);
        return document;
    }

    public static JsonObject OfAnnotations(
        CommandContext context,
        FileContents contents,
        IReadOnlyList<(string? File, Seizure Seizure)> seizures
    )
    {
        SeizureList? list = contents.Seizures;
        JsonObject document = Document(context, contents.Format, list?.DurationSeconds, list?.Start);
        document["annotations"] = Json.List(seizures, entry => ToJson(entry.Seizure, entry.File));
        return document;
    }

    private static JsonObject Document(CommandContext context, string format, double? seconds, DateTime? start) =>
        new()
        {
            ["format"] = format,
            ["durationSeconds"] = Json.Number(seconds),
            ["start"] = start?.ToString("yyyy-MM-ddT" + TimeFormat, CultureInfo.InvariantCulture),
            ["startTime"] = start?.ToString(TimeFormat, CultureInfo.InvariantCulture),
            ["channels"] = new JsonArray(),
            ["annotations"] = new JsonArray(),
            ["gaps"] = new JsonArray(),
            ["warnings"] = Json.List(context.Warnings),
        };

    private static JsonObject ToJson(Interval gap) => new() { ["start"] = gap.StartSeconds, ["end"] = gap.EndSeconds };

    private static JsonObject ToJson(Annotation note) =>
        new()
        {
            ["onset"] = note.OnsetSeconds,
            ["duration"] = note.DurationSeconds,
            ["text"] = note.Text,
            ["channels"] = Json.List(note.Channels),
        };

    private static JsonObject ToJson(Seizure seizure, string? file)
    {
        JsonObject note = ToJson(
            new Annotation(seizure.OnsetSeconds, seizure.DurationSeconds, seizure.Type) { Channels = seizure.Channels }
        );
        note["file"] = file;
        return note;
    }

    private static JsonObject ToJson(Channel channel, ChannelStats? stats)
    {
        var entry = new JsonObject
        {
            ["label"] = channel.Label,
            ["kind"] = InfoOutput.KindOf(channel).ToLowerInvariant(),
            ["kindStated"] = channel.IsKindStated,
            ["bad"] = channel.IsBad,
            ["rateHz"] = channel.RateHz,
            ["unit"] = channel.Unit,
            ["samples"] = channel.SampleCount,
        };
        if (stats is not null)
        {
            entry["min"] = Json.Number(stats.Min);
            entry["max"] = Json.Number(stats.Max);
            entry["mean"] = Json.Number(stats.Mean);
        }

        return entry;
    }
}
