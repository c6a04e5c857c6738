namespace Ictus.Formats;

/// <summary>The folder that a file lies in, on disk or in a zip.</summary>
/// <param name="listFileNames">Gives the names of the files directly in it.</param>
/// <param name="open">Opens the file that has one of those names.</param>
internal sealed class CompanionFolder(Func<IEnumerable<string>> listFileNames, Func<string, ByteSource> open)
{
    private const string GzipEnding = ".gz";

    private readonly Lazy<string[]> names = new(() => [.. listFileNames().Order(StringComparer.Ordinal)]);

    /// <summary>Tells of an exact name that it is there, without listing a folder that may be very long.</summary>
    private Predicate<string> IsPlainlyThere { get; init; } = _ => false;

    /// <summary>The folder of a file on disk. Links in it are followed, since git-annex makes every file one.</summary>
    public static CompanionFolder Around(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        IEnumerable<string> FileNames() =>
            Directory
                .EnumerateFiles(folder.Length > 0 ? folder : ".", "*", new EnumerationOptions())
                .Select(file => Path.GetFileName(file));

        return new CompanionFolder(FileNames, fileName => ByteSource.Open(Path.Combine(folder, fileName)))
        {
            IsPlainlyThere = fileName => IsPlain(fileName) && File.Exists(Path.Combine(folder, fileName)),
        };
    }

    /// <summary>Whether <see cref="TryOpen"/> would find the file.</summary>
    public bool Contains(string fileName) => StoredName(fileName) is not null;

    /// <summary>The name of the file that <see cref="TryOpen"/> would open; null if there is none.</summary>
    public string? StoredName(string fileName) => Find(fileName) ?? Find(fileName + GzipEnding);

    /// <summary>
    /// Opens the file of this name, in any letter case, or else its gzipped form; null if there is none.
    /// </summary>
    public ByteSource? TryOpen(string fileName)
    {
        if (Find(fileName) is { } plain)
        {
            return open(plain);
        }

        if (Find(fileName + GzipEnding) is not { } gzipped)
        {
            return null;
        }

        using ByteSource packed = open(gzipped);
        return Gzip.Unpack(packed);
    }

    private static bool IsPlain(string fileName) =>
        fileName is [not '.', ..] && fileName.All(c => char.IsLetterOrDigit(c) || c is '.' or '_' or '-' or ' ');

    // Only a plain name or one from the listing is ever opened, so no name in a header can lead out of the folder.
    private string? Find(string wanted)
    {
        if (IsPlainlyThere(wanted))
        {
            return wanted;
        }

        return Array.Find(names.Value, name => name == wanted)
            ?? Array.Find(names.Value, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }
}
