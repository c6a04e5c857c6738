namespace Ictus.Formats;

/// <summary>Finds the files that the rows of a table name.</summary>
internal sealed class ListedFiles
{
    private readonly DataFile manifest;
    private readonly string folder;
    private readonly Lazy<ILookup<string, DataFile>> near;

    /// <summary>Looks among <paramref name="neighbours"/>, or without any, under the table's folder.</summary>
    public ListedFiles(DataFile manifest, IReadOnlyList<DataFile> neighbours)
    {
        this.manifest = manifest;
        folder = Path.GetDirectoryName(manifest.Place) ?? "";
        near = new(() =>
            (neighbours.Count > 0 || manifest.IsPacked ? neighbours : Neighbours()).ToLookup(
                file => Accents.Join(Path.GetFileName(RecordingFiles.Stem(file.Name))),
                StringComparer.OrdinalIgnoreCase
            )
        );
    }

    public bool Has(string name) => Matches(name.Replace('\\', '/')).Length > 0;

    /// <summary>Unless one file fits, the result cannot be opened, and its error names <paramref name="place"/>.</summary>
    public DataFile Find(string name, string place)
    {
        DataFile[] matches = Matches(name);
        return matches is [var match]
            ? match
            : new DataFile(
                name,
                PathOf(name),
                () =>
                    throw new InputException(
                        matches.Length > 1
                            ? $"{place}: {Table.Quote(name)} could be any of {Table.List([.. matches.Select(file => file.Name)])} Give its whole path."
                            : $"{place}: {RecordingFiles.Missing(PathOf(name))} Paths count from the folder of the list."
                    ),
                IsPacked: false
            );
    }

    private string PathOf(string name) => Path.Combine(folder, name.Replace('\0', '?'));

    private List<DataFile> Neighbours()
    {
        try
        {
            return Listing.InFolder(folder.Length > 0 ? folder : ".", new ReadOptions());
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // What else lies around the manifest is no fault of the data set.
            return [];
        }
    }

    // Lists made on Windows differ in case, on macOS in accents, and those typed by hand leave out folders and extensions.
    private DataFile[] Matches(string name)
    {
        if (!manifest.IsPacked && File.Exists(PathOf(name)))
        {
            return [DataFile.OnDisk(PathOf(name))];
        }

        string ending = "/" + (name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name),
            last = Accents.Join(Path.GetFileName(name));
        static string Plain(string text) =>
            Accents.Join(text).Replace(".zip/", "/", StringComparison.OrdinalIgnoreCase);
        bool EndsSo(string text) => Plain("/" + text).EndsWith(Plain(ending), StringComparison.OrdinalIgnoreCase);
        DataFile[] matches =
        [
            .. near.Value[RecordingFiles.Stem(last)]
                .Union(near.Value[last])
                .Where(file => EndsSo(file.Name) || EndsSo(RecordingFiles.Stem(file.Name))),
        ];
        string beside = manifest.Name[..(manifest.Name.LastIndexOf('/') + 1)] + ending[1..];
        return Array.Find(matches, file => file.Name == beside) is { } match ? [match] : matches;
    }
}
