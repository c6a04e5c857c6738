namespace Ictus.Formats;

/// <summary>Finds the files that are parts of a recording and not recordings themselves.</summary>
internal static class Companions
{
    private const string GzipEnding = ".gz";

    /// <summary>Each companion among the files, with a file that it belongs to.</summary>
    public static Dictionary<DataFile, DataFile> OwnersAmong(IReadOnlyList<DataFile> files, RecordingFormats formats)
    {
        ILookup<string, DataFile> byName = files.ToLookup(
            file => Unpacked(file.Name),
            StringComparer.OrdinalIgnoreCase
        );
        var owners = new Dictionary<DataFile, DataFile>();
        foreach (DataFile owner in files)
        {
            string folder = owner.Name[..(owner.Name.LastIndexOf('/') + 1)];
            IEnumerable<DataFile> Named(string name) => byName[Unpacked(folder + name)];
            foreach (DataFile companion in NamesOf(owner, formats, name => Named(name).Any()).SelectMany(Named))
            {
                // A damaged header must not hide itself, or a recording in another format.
                RecordingFormat? ownFormat = formats.ByExtension(companion.Name);
                if (
                    companion != owner
                    && (ownFormat is not { IsClinical: true } || MayBeCompanion(companion, owner, formats))
                )
                {
                    owners.TryAdd(companion, owner);
                }
            }
        }

        return owners;
    }

    /// <summary>The paths of the companions of a file on disk, and of theirs.</summary>
    public static IReadOnlyList<string> OnDisk(string path)
    {
        RecordingFormats formats = RecordingFormats.BuiltIn;
        if (formats.ByExtension(path) is null or { CompanionExtensions: [], LinkedFiles: null })
        {
            return [];
        }

        CompanionFolder folder = CompanionFolder.Around(path);
        List<string> found = [path];
        for (int i = 0; i < found.Count; i++)
        {
            IEnumerable<string> paths = NamesOf(DataFile.OnDisk(found[i]), formats, folder.Contains)
                .Select(folder.StoredName)
                .OfType<string>()
                .Select(name => Path.Combine(Path.GetDirectoryName(path) ?? "", name));
            found.AddRange([.. paths.Except(found)]);
        }

        return found[1..];
    }

    // BrainVision's samples have the extension of Nihon Kohden's recordings, and the parts of a FIF file its own.
    private static bool MayBeCompanion(DataFile companion, DataFile owner, RecordingFormats formats)
    {
        RecordingFormat? format = formats.ByExtension(owner.Name);
        string extension = RecordingFiles.Extension(companion.Name);
        return format is not null
            && (
                format.CompanionExtensions.Contains(extension)
                || (format == FifFormat.Row && format.Extensions.Contains(extension))
            );
    }

    private static string Unpacked(string name) =>
        name.EndsWith(GzipEnding, StringComparison.OrdinalIgnoreCase) ? name[..^GzipEnding.Length] : name;

    // The bare names that a file's companions may have.
    private static List<string> NamesOf(DataFile file, RecordingFormats formats, Predicate<string> isBeside)
    {
        RecordingFormat? format = formats.ByExtension(file.Name);
        IReadOnlyList<string> extensions = format?.CompanionExtensions
            ?? OtherFormats.ByExtension(file.Name)?.CompanionExtensions
            ?? [];
        string stem = Path.GetFileName(RecordingFiles.Stem(file.Name));
        List<string> names = [.. extensions.Select(extension => stem + extension)];
        if (format?.LinkedFiles is not { } linkedFiles || !(file.IsPacked || DataFile.CanPeek(file.Place)))
        {
            return names;
        }

        try
        {
            names.AddRange(linkedFiles(file, isBeside).Select(LinkedFile.BareName));
        }
        catch (Exception exception) when (exception is InputException or IOException)
        {
            // A damaged file is reported when it is opened as a recording.
        }

        return names;
    }
}
