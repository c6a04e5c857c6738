namespace Ictus.Formats;

/// <summary>The folder that a file lies in, on disk or in a zip.</summary>
/// <param name="listFileNames">Gives the names of the files directly in it.</param>
/// <param name="open">Opens the file that has one of those names.</param>
internal sealed class CompanionFolder(Func<IEnumerable<string>> listFileNames, Func<string, ByteSource> open)
{
    /// <summary>The folder of a file on disk. Links in it are followed, since git-annex makes every file one.</summary>
    public static CompanionFolder Around(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        IEnumerable<string> FileNames() =>
            Directory
                .EnumerateFiles(folder.Length > 0 ? folder : ".", "*", new EnumerationOptions())
                .Select(file => Path.GetFileName(file));

        return new CompanionFolder(FileNames, fileName => ByteSource.Open(Path.Combine(folder, fileName)));
    }

    /// <summary>
    /// Opens the file of this name, in any letter case, or else its gzipped form; null if there is none.
    /// </summary>
    public ByteSource? TryOpen(string fileName)
    {
        // Only a name from the listing is ever opened, so no name in a header can lead out of the folder.
        string[] names = [.. listFileNames().Order(StringComparer.Ordinal)];
        if (Find(names, fileName) is { } plain)
        {
            return open(plain);
        }

        if (Find(names, fileName + ".gz") is not { } gzipped)
        {
            return null;
        }

        using ByteSource packed = open(gzipped);
        return Gzip.Unpack(packed);
    }

    private static string? Find(string[] names, string wanted) =>
        Array.Find(names, name => name == wanted)
        ?? Array.Find(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
}
