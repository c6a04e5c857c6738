using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>
/// The note, in a hidden folder of the output, that tells what an event file was made from, so that a run can go on where
/// another stopped. Each event file has its own, so shards never write to one file.
/// </summary>
internal sealed class ResumeRecord(string outputFolder, string eventsName)
{
    private const string Folder = ".ictus";

    private readonly string path = Path.Combine(outputFolder, Folder, eventsName + ".json");

    public string EventsPath { get; } = Path.Combine(outputFolder, eventsName);

    /// <summary>Whether the event file is just as a search wrote it.</summary>
    public bool IsOurs => Read() is { } json && Matches(json);

    /// <summary>Whether there is an event file of which no search has left a note.</summary>
    public bool IsForeign => File.Exists(EventsPath) && Read() is null;

    /// <summary>Whether a folder has been the output of a search.</summary>
    public static bool AreKeptIn(string folder) => Directory.Exists(Path.Combine(folder, Folder));

    /// <summary>FNV-1a, which is enough to notice a change and, unlike the cryptographic hashes, needs no native library.</summary>
    public static string Hash(string text) =>
        Invariant($"{text.Aggregate(0xCBF29CE484222325, (hash, c) => (hash ^ c) * 0x100000001B3):x16}");

    /// <summary>What an earlier search left. A damaged event file counts for nothing, and its findings only if they were made from <paramref name="source"/>.</summary>
    public (bool IsOurs, bool IsEdited, Findings? Findings) Recall(string source)
    {
        if (Read() is not { } json)
        {
            return default;
        }

        bool isOurs = Matches(json),
            isEdited = !isOurs && OldEvents.Read(EventsPath) is not null;
        return (isOurs, isEdited, isOurs || isEdited ? FindingsOf(json, source) : null);
    }

    /// <summary>Writes the receipt and then the event file. If the run is killed between the two, the file is missing, and the recording is searched again.</summary>
    public void Write(string source, Findings findings, SeizureList seizures)
    {
        if (File.Exists(EventsPath) && !IsOurs)
        {
            // Left beside the new receipt by a kill, it would pass for an edited result.
            File.Delete(EventsPath);
        }

        JsonFile.Write(
            path,
            new JsonObject
            {
                ["source"] = source,
                ["events"] = Hash(SzcoreWriter.Text(seizures)),
                ["findings"] = findings.ToJson(),
            }.ToJsonString()
        );
        EventFile.Write(EventsPath, seizures);
    }

    /// <summary>Takes away the event file and its receipt.</summary>
    public void Withdraw()
    {
        File.Delete(EventsPath);
        File.Delete(path);
    }

    private static Findings? FindingsOf(JsonObject json, string source)
    {
        try
        {
            return JsonValues.To<string>(json["source"], "source") == source
                ? Findings.FromJson(json["findings"])
                : null;
        }
        catch (OptionException)
        {
            return null;
        }
    }

    private bool Matches(JsonObject json) => json["events"]?.ToString() == Hash(File.ReadAllText(EventsPath));

    private JsonObject? Read()
    {
        try
        {
            return File.Exists(path) && File.Exists(EventsPath)
                ? JsonText.Parse(JsonFile.ReadText(path), "receipt")
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
