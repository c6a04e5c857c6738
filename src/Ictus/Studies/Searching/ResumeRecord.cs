using System.Text.Json.Nodes;
using Ictus.Formats;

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

    /// <summary>Whether the result rests on a guess, of which a resumed search has to warn again.</summary>
    public bool IsGuessed => TryRead()?.ContainsKey("guessed") == true;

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
        void AddIfSet(string key, JsonNode? value)
        {
            if (value is not null)
            {
                settings.Add((JsonNode)new JsonObject { [key] = value });
            }
        }

        ReadOptions reading = options.Reading;
        AddIfSet("preparation", reading.Preparation.IsEmpty ? null : reading.Preparation.ToJsonObject());
        AddIfSet("encoding", reading.TextEncoding?.CodePage);
        AddIfSet("labelColumn", reading.LabelColumn);
        return Hash(settings.ToJsonString());
    }

    public EventsState ReadState()
    {
        if (ReadEvents() is not { } events)
        {
            return EventsState.Missing;
        }

        if (TryRead() is not { } record)
        {
            return EventsState.Unrecorded;
        }

        if (record["events"]?.ToString() == Hash(events))
        {
            return EventsState.Unchanged;
        }

        return ExistingEvents.IsComplete(EventsPath) ? EventsState.Edited : EventsState.Damaged;
    }

    /// <summary>
    /// What the earlier search found; null unless it was made from the same <paramref name="source"/>.
    /// </summary>
    public DetectionSummary? ReadSummary(SearchSource source)
    {
        if (TryRead() is not { } record || record["source"]?.ToString() != source.Recording)
        {
            return null;
        }

        // The first release read no other file, and wrote a result even if it had read nothing.
        bool hasSameFiles = record["companions"] is { } stored
            ? stored.ToString() == Hash(source.Companions)
            : !source.HasChannelTable;
        DetectionSummary? summary = DetectionSummary.TryParse(record["findings"]);
        bool isForced = record.ContainsKey("forced") || (summary is not null && SearchFailure.ReadNothing(summary));
        return hasSameFiles && !isForced ? summary : null;
    }

    /// <summary>
    /// Writes the record and then the event file. If the process is killed between the two, the event file is missing,
    /// and the recording is searched again.
    /// </summary>
    public void Write(SearchSource source, Findings findings)
    {
        // If a kill left another file beside the new record, it would pass for an edited result.
        if (ReadState() is not (EventsState.Missing or EventsState.Unchanged))
        {
            File.Delete(EventsPath);
        }

        var record = new JsonObject
        {
            ["source"] = source.Recording,
            ["events"] = Hash(SzcoreWriter.Text(findings.Events)),
            ["findings"] = findings.Summary.ToJsonObject(),
        };
        if (source.Companions.Length > 0)
        {
            record["companions"] = Hash(source.Companions);
        }

        if (findings.AreForced)
        {
            record["forced"] = true;
        }

        if (findings.AreGuessed)
        {
            record["guessed"] = true;
        }

        JsonFile.Write(path, record.ToJsonString());
        EventFile.Write(EventsPath, findings.Events);
    }

    /// <summary>Deletes the event file and its record.</summary>
    public void Delete()
    {
        File.Delete(EventsPath);
        File.Delete(path);
    }

    private static string Hash(string text) => AuthorRecord.Hash(text);

    // Another search of the same folder may delete the file at any moment.
    private string? ReadEvents()
    {
        try
        {
            return File.Exists(EventsPath) ? File.ReadAllText(EventsPath) : null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private JsonObject? TryRead()
    {
        try
        {
            return File.Exists(path) ? JsonText.Parse(JsonFile.ReadText(path), "resume record") : null;
        }
        catch (Exception exception) when (exception is InputException or FileNotFoundException)
        {
            return null;
        }
    }
}
