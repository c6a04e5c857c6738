namespace Ictus.Formats;

/// <summary>Recognises annotation files by their names.</summary>
internal static class EventFileNames
{
    /// <summary>Whether a file's name is that of a BIDS event file, a <c>.csv_bi</c> or a summary.</summary>
    public static bool IsEventFile(string path) =>
        RecordingFiles.Extension(path) == ".csv_bi" || HasEventsSuffix(path) || IsSummary(path);

    /// <summary>Whether a file's name ends in <c>_events</c>, whatever its extension.</summary>
    public static bool HasEventsSuffix(string path) =>
        RecordingFiles.Stem(path).EndsWith("_events", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file's name is that of a CHB-MIT summary.</summary>
    public static bool IsSummary(string path) =>
        RecordingFiles.Extension(path) == ".txt"
        && RecordingFiles.Stem(path).EndsWith("summary", StringComparison.OrdinalIgnoreCase);
}
