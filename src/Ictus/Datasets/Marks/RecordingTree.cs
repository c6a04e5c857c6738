namespace Ictus.Formats;

/// <summary>The files of a folder or zip of whole recordings, among which their annotations are looked for.</summary>
internal sealed class RecordingTree
{
    private readonly bool hasPackedFiles;

    public RecordingTree(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        List<DataFile> files = Archive.IsOne(path)
            ? Archive.FilesOf(DataFile.OnDisk(path), "", options)
            : [.. DataFile.Under(path, options.WarningSink)];

        // A zip beside EDF files holds a copy of them, or something else. Without any, each patient may have a zip.
        bool hasEdf = files.Exists(file => RecordingFiles.IsClinical(file.Name));
        if (!hasEdf && files.Exists(file => Archive.IsNamedLikeOne(file.Name)))
        {
            files = Listing.InFolder(path, options.WithoutWarnings());
        }

        hasPackedFiles = files.Exists(file => file.IsPacked);
        Files = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
        Recordings = RecordingFiles.Among(Files);
    }

    public IReadOnlyList<DataFile> Files { get; }

    /// <summary>Those of <see cref="Files"/> that are recordings, in the same order on every system.</summary>
    public IReadOnlyList<DataFile> Recordings { get; }

    /// <summary>A finder that takes the <see cref="DataFile.Place"/> of a recording.</summary>
    public SeizureFinder Finder(ReadOptions options) => new(options, hasPackedFiles ? Files : null);

    public SeizureFinder Finder(Action<Diagnostic>? warn) => Finder(new ReadOptions { OnDiagnostic = warn });
}
