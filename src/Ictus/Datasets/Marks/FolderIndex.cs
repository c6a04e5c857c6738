namespace Ictus.Formats;

/// <summary>Looks files up by folder and name, in any case. It lists each folder once, and is for one thread.</summary>
/// <param name="files">The files to look among, if some lie in archives; null to look on disk.</param>
internal sealed class FolderIndex(IReadOnlyList<DataFile>? files)
{
    private readonly ILookup<string, DataFile>? filesByFolder = files?.ToLookup(file => FolderOf(file.Place));
    private readonly Dictionary<string, ILookup<string, string>> listings = [];

    public static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    /// <summary>The folder above; null at the root.</summary>
    public string? ParentOf(string folder)
    {
        bool isOnDisk = filesByFolder is null;
        return Path.GetDirectoryName(isOnDisk ? Path.GetFullPath(Path.Combine(folder, ".")) : folder);
    }

    public DataFile FileAt(string path) =>
        filesByFolder?[FolderOf(path)].FirstOrDefault(file => file.Place == path) ?? DataFile.OnDisk(path);

    /// <summary>The paths of all files in a folder, in ordinal order.</summary>
    public IEnumerable<string> PathsIn(string folder) =>
        ListingOf(folder).SelectMany(paths => paths).Order(StringComparer.Ordinal);

    /// <summary>The paths of the files that have one of these names, gzipped or not, in the names' order.</summary>
    public IEnumerable<string> PathsNamed(string folder, params string[] names)
    {
        ILookup<string, string> listing = ListingOf(folder);
        return names.SelectMany(name => listing[name].Concat(listing[name + ".gz"]));
    }

    private ILookup<string, string> ListingOf(string folder)
    {
        if (!listings.TryGetValue(folder, out ILookup<string, string>? listing))
        {
            listing = Enumerate(folder)
                .Order(StringComparer.Ordinal)
                .ToLookup(path => Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);
            listings[folder] = listing;
        }

        return listing;
    }

    private IEnumerable<string> Enumerate(string folder)
    {
        if (filesByFolder is not null)
        {
            return filesByFolder[folder].Select(file => file.Place);
        }

        string onDisk = folder.Length > 0 ? folder : ".";
        return Directory.Exists(onDisk) ? Directory.EnumerateFiles(onDisk, "*", new EnumerationOptions()) : [];
    }
}
