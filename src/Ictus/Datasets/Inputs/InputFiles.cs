using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Lists the files that belong to an input, so that a program can keep its outputs off them.</summary>
public static class InputFiles
{
    private static readonly string[] EventExtensions = [".csv_bi", ".tsv", ".csv"];

    /// <summary>
    /// The recordings, annotations, tables and zips under a folder, except tables of features or predictions that
    /// Ictus wrote. It works for an input that cannot be opened, and is empty if the path is not a folder.
    /// </summary>
    public static IEnumerable<string> Under(string path) => Of(path, recordings: []);

    /// <summary>As <see cref="Under"/>, with the tables that Ictus wrote.</summary>
    internal static IEnumerable<string> WithResultsUnder(string path) =>
        Directory.Exists(path) ? RecordingFiles.AllUnder(path).Where(IsData) : [];

    /// <summary>The recordings, their events and parts, and the rest of <see cref="Under"/>. It is lazy.</summary>
    internal static IEnumerable<string> Of(string path, IEnumerable<string> recordings)
    {
        HashSet<string> known = [.. recordings.Where(file => file.Length > 0)];
        IEnumerable<string> others = WithResultsUnder(path)
            .Where(file => !known.Contains(file) && !FeatureFile.IsResult(DataFile.OnDisk(file)));
        foreach (string file in known.Concat(known.SelectMany(PartsOf)).Concat(others))
        {
            yield return file;
        }
    }

    private static bool IsData(string file) =>
        RecordingFiles.HasDataExtension(file) || RecordingFiles.IsSidecar(file) || Archive.IsNamedLikeOne(file);

    private static IEnumerable<string> PartsOf(string recording) =>
        File.Exists(recording)
            ? EventFilesOf(recording).Concat(RecordingFiles.CompanionsOf(recording))
            : EventFilesOf(recording);

    private static IEnumerable<string> EventFilesOf(string recording) =>
        EventExtensions
            .Select(extension => RecordingFiles.Stem(recording) + extension)
            .Where(file => file != recording && EventFile.TryRead(file) is not null)
            .Append(RecordingFiles.EventsPath(recording));
}
