using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// A hidden file that says who made an event file, for SzCORE's columns have no place for that. It holds a hash of the
/// events, so it lapses when they are edited. The resume record of a folder's search says the same.
/// </summary>
internal static class AuthorRecord
{
    private const int Format = 1;
    private const string HiddenFolder = ".ictus-authors";
    private const string ResumeFolder = ".ictus";
    private const string HashKey = "events";
    private const string AuthorKey = "author";

    /// <summary>Who made the file as it is now; null if that is not recorded.</summary>
    public static EventAuthor? Read(string eventsPath)
    {
        if (OnDisk(eventsPath) is not { } path)
        {
            return null;
        }

        if (RecordOf(path, PathFor(path))?[AuthorKey]?.ToString() is { } name)
        {
            return Enum.TryParse(name, ignoreCase: true, out EventAuthor author) ? author : null;
        }

        for (string? folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            string resumeRecord = Path.Combine(folder, ResumeFolder, Path.GetRelativePath(folder, path) + ".json");
            if (RecordOf(path, resumeRecord) is not null)
            {
                return EventAuthor.Detector;
            }
        }

        return null;
    }

    /// <summary>Records who made a file that has just been written. A person's marks need no record.</summary>
    public static void Write(string eventsPath, string text, EventAuthor author)
    {
        if (OnDisk(eventsPath) is not { } path || (Read(path) ?? EventAuthor.Person) == author)
        {
            return;
        }

        var record = new JsonObject
        {
            ["format"] = Format,
            [AuthorKey] = JsonValues.NameOf(author),
            [HashKey] = Hash(text),
        };
        try
        {
            JsonFile.Write(PathFor(path), record.ToJsonString());
        }
        catch (InputException)
        {
            // The events are written, and detections can still be told by their confidences.
        }
    }

    /// <summary>FNV-1a, which is enough to notice a change and needs no native library.</summary>
    public static string Hash(string text)
    {
        const ulong OffsetBasis = 0xCBF29CE484222325;
        const ulong Prime = 0x100000001B3;
        ulong hash = text.Aggregate(OffsetBasis, (state, c) => (state ^ c) * Prime);
        return Invariant($"{hash:x16}");
    }

    private static string PathFor(string path) =>
        Path.Combine(FolderIndex.FolderOf(path), HiddenFolder, Path.GetFileName(path) + ".json");

    // A pipe, a device and a file in a zip have no record.
    private static string? OnDisk(string path) => DataFile.CanPeek(path) ? RecordingFiles.ResolveLinks(path) : null;

    /// <summary>A record, if it exists and is of the events as they are now.</summary>
    private static JsonObject? RecordOf(string eventsPath, string recordPath)
    {
        if (!File.Exists(recordPath))
        {
            return null;
        }

        try
        {
            JsonObject record = JsonText.Parse(JsonFile.ReadText(recordPath), "record");
            return record[HashKey]?.ToString() == Hash(File.ReadAllText(eventsPath)) ? record : null;
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
