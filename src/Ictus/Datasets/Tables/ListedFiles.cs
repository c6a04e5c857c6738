using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Finds the files that the rows of a table name.</summary>
internal sealed class ListedFiles
{
    private readonly DataFile manifest;
    private readonly string folder;
    private readonly Lazy<ILookup<string, DataFile>> filesByStem;

    /// <summary>Looks among <paramref name="neighbours"/>, or without any, under the table's folder.</summary>
    public ListedFiles(DataFile manifest, IReadOnlyList<DataFile> neighbours)
    {
        this.manifest = manifest;
        folder = Path.GetDirectoryName(manifest.Place) ?? "";
        filesByStem = new(() => ByStem(neighbours.Count > 0 || manifest.IsPacked ? neighbours : FilesInFolder()));
    }

    public bool Has(string name) => Matches(name.Replace('\\', '/')).Length > 0;

    /// <summary>Unless just one file fits, opening the result throws an error that names the row.</summary>
    /// <param name="name">The path as the table has it, with forward slashes.</param>
    /// <param name="rowPlace">What messages call the row.</param>
    public DataFile Find(string name, string rowPlace)
    {
        DataFile[] matches = Matches(name);
        if (matches.Length == 1)
        {
            return matches[0];
        }

        return new DataFile(name, PathOf(name), () => throw NoMatchError(name, rowPlace, matches), IsPacked: false);
    }

    private static ILookup<string, DataFile> ByStem(IReadOnlyList<DataFile> files) =>
        files.ToLookup(
            file => Accents.Join(Path.GetFileName(RecordingFiles.Stem(file.Name))),
            StringComparer.OrdinalIgnoreCase
        );

    private static string Normalise(string path) =>
        "/" + Accents.Join(path).Replace(".zip/", "/", StringComparison.OrdinalIgnoreCase);

    private InputException NoMatchError(string name, string rowPlace, DataFile[] matches)
    {
        if (matches.Length == 0)
        {
            return new InputException(
                DiagnosticCodes.NotFound,
                PathOf(name),
                $"{rowPlace}: {RecordingFiles.NotFound(PathOf(name)).Diagnostic} "
                    + $"Paths count from the folder of the list."
            );
        }

        string candidates = Table.List([.. matches.Select(file => file.Name)]);
        return new InputException(
            DiagnosticCodes.AmbiguousDataset,
            manifest.Place,
            $"{rowPlace}: {Table.Quote(name)} could be any of {candidates} Give its whole path."
        );
    }

    private string PathOf(string name) => Path.Combine(folder, name.Replace('\0', '?'));

    private List<DataFile> FilesInFolder()
    {
        try
        {
            return Listing.InFolder(folder.Length > 0 ? folder : ".", new ReadOptions());
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // Other files near the manifest are not part of the data set, so their faults are not errors.
            return [];
        }
    }

    // Lists from Windows differ in case, those from macOS in accents, and typed ones omit folders and extensions.
    private DataFile[] Matches(string name)
    {
        if (!manifest.IsPacked && File.Exists(PathOf(name)))
        {
            return [DataFile.OnDisk(PathOf(name))];
        }

        string relative = name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name;
        string ending = Normalise(relative);
        bool HasEnding(string path) => Normalise(path).EndsWith(ending, StringComparison.OrdinalIgnoreCase);

        string fileName = Accents.Join(Path.GetFileName(name));
        DataFile[] matches =
        [
            .. filesByStem
                .Value[RecordingFiles.Stem(fileName)]
                .Union(filesByStem.Value[fileName])
                .Where(file => HasEnding(file.Name) || HasEnding(RecordingFiles.Stem(file.Name))),
        ];

        string manifestFolder = manifest.Name[..(manifest.Name.LastIndexOf('/') + 1)];
        DataFile? exact = Array.Find(matches, file => file.Name == manifestFolder + relative);
        return exact is null ? matches : [exact];
    }
}
