namespace Ictus.Formats;

/// <summary>Recognises annotation files by their names.</summary>
internal static class EventFileNames
{
    public const string ScoresEnding = "_scores.tsv";

    /// <summary>The extensions that only the TUH corpus's annotations have, in the order of preference.</summary>
    public static IReadOnlyList<string> TuhExtensions { get; } = [".csv_bi", ".tse_bi", ".tse"];

    /// <summary>Whether a file's name is that of a BIDS event file, of TUH's annotations or of a summary.</summary>
    public static bool IsEventFile(string path) =>
        TuhExtensions.Contains(RecordingFiles.Extension(path)) || HasEventsSuffix(path) || IsSummary(path);

    /// <summary>Whether a file is named as the scores or the review that lie beside detections.</summary>
    public static bool IsResult(string path) =>
        ReviewFile.IsNamedLikeOne(path)
        || path.EndsWith(ReviewFile.SeizuresEnding, StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(ScoresEnding, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file's name ends in <c>_events</c>, whatever its extension.</summary>
    public static bool HasEventsSuffix(string path) =>
        RecordingFiles.Stem(path).EndsWith("_events", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The path that a search gives the event file of a recording, from its own path or its annotations'.
    /// </summary>
    public static string AsSearchNames(string path) =>
        HasEventsSuffix(path) ? RecordingFiles.Stem(path) + ".tsv" : RecordingFiles.EventsPath(path);

    /// <summary>Whether a file's name is that of a summary of CHB-MIT or a list of Siena.</summary>
    public static bool IsSummary(string path)
    {
        string name = RecordingFiles.Stem(Path.GetFileName(path));
        return RecordingFiles.Extension(path) == ".txt"
            && (
                name.EndsWith("summary", StringComparison.OrdinalIgnoreCase)
                || NoteText.Words(name) is ["seizures", "list", ..]
            );
    }
}
