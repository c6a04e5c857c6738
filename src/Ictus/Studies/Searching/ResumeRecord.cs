using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>What lies at the path of an event file, judged by its resume record.</summary>
internal enum EventsState
{
    Missing,

    /// <summary>A file without a record, so no search of a folder is known to have written it.</summary>
    Unrecorded,

    /// <summary>The file as a search wrote it.</summary>
    Unchanged,

    /// <summary>A search wrote the file, and it now holds other events.</summary>
    Edited,

    /// <summary>A search wrote the file, and it can no longer be read.</summary>
    Damaged,
}

/// <summary>
/// A file in a hidden folder of the output that tells what an event file was made from, so that a search can resume.
/// Each event file has its own, so shards never write to the same file.
/// </summary>
internal sealed class ResumeRecord(string eventsFolder, string eventsName)
{
    private const string HiddenFolder = ".ictus";

    // The last release in which the same file, model and options began to give other events. Raising it makes every
    // stored record out of date.
    private const string ResultsVersion = "1.0.0";

    private readonly string path = Path.Combine(eventsFolder, HiddenFolder, eventsName + ".json");

    public string EventsPath { get; } = Path.Combine(eventsFolder, eventsName);

    /// <summary>Whether there is no record, or it cannot be read.</summary>
    public bool IsMissing => TryRead() is null;

    /// <summary>Whether a folder has been the output of a search.</summary>
    public static bool AreKeptIn(string folder) => Directory.Exists(Path.Combine(folder, HiddenFolder));

    /// <summary>
    /// A hash of all that can change the events of a recording. Stored records hold it, so a new option is added at the
    /// end, and only when it is set.
    /// </summary>
    public static string HashOfSettings(SearchOptions options)
    {
        IReadOnlyList<string> channels = options.Detection.Channels ?? [];
        var settings = new JsonArray(
            ResultsVersion,
            options.Detector.ToJson(),
            options.Threshold,
            new JsonArray([.. channels.Select(label => (JsonNode)label)]),
            options.Reading.RateHz,
            options.Reading.Variable,
            options.Reading.FillLinear,
            options.Reading.DecimalComma
        );
        return Hash(settings.ToJsonString());
    }

    public EventsState ReadState()
    {
        if (!File.Exists(EventsPath))
        {
            return EventsState.Missing;
        }

        if (TryRead() is not { } record)
        {
            return EventsState.Unrecorded;
        }

        if (record["events"]?.ToString() == Hash(File.ReadAllText(EventsPath)))
        {
            return EventsState.Unchanged;
        }

        return ExistingEvents.IsComplete(EventsPath) ? EventsState.Edited : EventsState.Damaged;
    }

    /// <summary>What the earlier search found; null unless it had the same <paramref name="source"/>.</summary>
    public DetectionSummary? ReadSummary(string source)
    {
        JsonObject? record = TryRead();
        return record?["source"]?.ToString() == source ? DetectionSummary.TryParse(record["findings"]) : null;
    }

    /// <summary>
    /// Writes the record and then the event file. If the process is killed between the two, the event file is missing,
    /// and the recording is searched again.
    /// </summary>
    public void Write(string source, Detections detections)
    {
        // If a kill left another file beside the new record, it would pass for an edited result.
        if (ReadState() is not (EventsState.Missing or EventsState.Unchanged))
        {
            File.Delete(EventsPath);
        }

        SeizureList seizures = detections.ToSeizureList();
        var record = new JsonObject
        {
            ["source"] = source,
            ["events"] = Hash(SzcoreWriter.Text(seizures)),
            ["findings"] = DetectionSummary.Of(detections).ToJsonObject(),
        };
        JsonFile.Write(path, record.ToJsonString());
        EventFile.Write(EventsPath, seizures);
    }

    /// <summary>Deletes the event file and its record.</summary>
    public void Delete()
    {
        File.Delete(EventsPath);
        File.Delete(path);
    }

    // FNV-1a is enough to notice a change and, unlike the cryptographic hashes, needs no native library.
    private static string Hash(string text)
    {
        const ulong OffsetBasis = 0xCBF29CE484222325;
        const ulong Prime = 0x100000001B3;
        ulong hash = text.Aggregate(OffsetBasis, (state, c) => (state ^ c) * Prime);
        return Invariant($"{hash:x16}");
    }

    private JsonObject? TryRead()
    {
        try
        {
            return File.Exists(path) ? JsonText.Parse(JsonFile.ReadText(path), "resume record") : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
