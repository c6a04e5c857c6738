using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A file of a data set, on disk or in an archive.</summary>
/// <param name="Name">
/// Its path within the data set, with forward slashes. An inner zip is a folder whose name ends in <c>.zip</c>.
/// </param>
/// <param name="Place">What messages call it; on disk, its path.</param>
/// <param name="Open">Gives its bytes, on any thread.</param>
/// <param name="IsPacked">Whether it lies in an archive.</param>
internal sealed record DataFile(string Name, string Place, Func<ByteSource> Open, bool IsPacked)
{
    public static DataFile OnDisk(string path, string? name = null) =>
        new(name ?? Path.GetFileName(path), path, () => ByteSource.Open(path), IsPacked: false);

    /// <summary>The files at any depth under a folder, named from it.</summary>
    public static IEnumerable<DataFile> Under(string folder, Action<Diagnostic>? warn = null) =>
        RecordingFiles
            .AllUnder(folder, warn)
            .Select(path => OnDisk(path, Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/')));

    /// <summary>Whether a path is a file that is not empty and can be read twice, which a pipe cannot.</summary>
    public static bool CanPeek(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        FileSystemInfo target = File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        return target is FileInfo { Exists: true, Length: > 0 };
    }

    public Recording OpenRecording(ReadOptions options) => EegFile.Open(Open(), options, depth: IsPacked ? 1 : 0);
}
