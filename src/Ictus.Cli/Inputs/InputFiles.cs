using Ictus.Formats;

namespace Ictus.Cli.Inputs;

/// <summary>The files that belong to an input and that no output may replace, whether or not a run reads them.</summary>
internal static class InputFiles
{
    /// <summary>The recordings, annotations, tables and zips under a folder; none if the path is not one.</summary>
    public static IEnumerable<string> Under(string path) =>
        (Directory.Exists(path) ? RecordingFiles.AllUnder(path) : []).Where(file =>
            RecordingFiles.HasDataExtension(file) || RecordingFiles.IsSidecar(file) || Archive.IsNamedLikeOne(file)
        );

    /// <summary>The files of <paramref name="recordings"/>, their event files, and what else a folder holds but the tables of earlier runs.</summary>
    public static IEnumerable<string> Of(string path, IEnumerable<string> recordings)
    {
        HashSet<string> known = [.. recordings.Where(file => file.Length > 0)];
        foreach (
            string file in known
                .Concat(known.SelectMany(EventFiles))
                .Concat(
                    Under(path).Where(file => !known.Contains(file) && !FeatureFile.IsResult(DataFile.OnDisk(file)))
                )
        )
        {
            yield return file;
        }
    }

    private static IEnumerable<string> EventFiles(string recording) =>
        ((string[])[".csv_bi", ".tsv", ".csv"])
            .Select(extension => RecordingFiles.Stem(recording) + extension)
            .Where(file => file != recording && EventFile.TryRead(file) is not null)
            .Append(RecordingFiles.EventsPath(recording));
}
