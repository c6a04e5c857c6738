using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Detecting;

/// <summary>
/// The note, in a hidden folder of the output, that tells what an event file was made from, so that a run can go on where
/// another stopped. Each event file has its own, so shards never write to one file.
/// </summary>
internal sealed class Receipt(string outputFolder, string eventsName)
{
    private const string Folder = ".ictus";

    private readonly string path = Path.Combine(outputFolder, Folder, eventsName + ".json");

    public string EventsPath { get; } = Path.Combine(outputFolder, eventsName);

    /// <summary>Whether the event file is just as a search wrote it.</summary>
    public bool IsOurs => Read() is { } json && Matches(json);

    /// <summary>Whether someone has changed the event file since a search wrote it, and it is not merely damaged.</summary>
    public bool IsEdited => Read() is { } json && !Matches(json) && EventFile.TryRead(EventsPath) is { Seizures.Count: > 0 } or { DurationSeconds: not null };

    /// <summary>Whether a folder has been the output of a search.</summary>
    public static bool AreKeptIn(string folder) => Directory.Exists(Path.Combine(folder, Folder));

    /// <summary>FNV-1a, which is enough to notice a change and, unlike the cryptographic hashes, needs no native library.</summary>
    public static string Hash(string text) => Invariant($"{text.Aggregate(0xCBF29CE484222325, (hash, c) => (hash ^ c) * 0x100000001B3):x16}");

    /// <summary>What the search found, if the event file is whole and was made from <paramref name="source"/>.</summary>
    public Findings? Recall(string source)
    {
        try
        {
            return (IsOurs || IsEdited) && Read() is { } json && JsonValues.To<string>(json["source"], "source") == source ? Findings.FromJson(json["findings"]) : null;
        }
        catch (OptionException)
        {
            return null;
        }
    }

    /// <summary>Writes the receipt and then the event file. If the run is killed between the two, the file is missing, and the recording is searched again.</summary>
    public void Write(string source, Findings findings, SeizureList seizures)
    {
        string events = Hash(string.Concat(EventFile.Rows(seizures).Select(cells => string.Join('\t', cells) + "\n")));
        if (File.Exists(EventsPath) && !IsOurs)
        {
            // Left beside the new receipt by a kill, it would pass for an edited result.
            File.Delete(EventsPath);
        }

        JsonFile.Write(path, new JsonObject { ["source"] = source, ["events"] = events, ["findings"] = findings.ToJson() }.ToJsonString());
        EventFile.Write(EventsPath, seizures);
    }

    /// <summary>Takes away the result of an earlier search, which no longer holds.</summary>
    public void Withdraw()
    {
        if (IsOurs)
        {
            File.Delete(EventsPath);
            File.Delete(path);
        }
    }

    private bool Matches(JsonObject json) => json["events"]?.ToString() == Hash(File.ReadAllText(EventsPath));

    private JsonObject? Read()
    {
        try
        {
            return File.Exists(path) && File.Exists(EventsPath) ? JsonText.Parse(JsonFile.ReadText(path), "receipt") : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
