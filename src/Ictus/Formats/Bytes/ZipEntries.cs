using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>Lists and unpacks the entries of a zip.</summary>
internal static class ZipEntries
{
    /// <summary>The entries that are neither folders nor junk.</summary>
    public static ZipArchiveEntry[] Files(ZipArchive zip) =>
        [.. zip.Entries.Where(entry => entry.Name.Length > 0 && !entry.FullName.Split('/').Any(RecordingFiles.IsJunk))];

    /// <summary>The bytes of an entry. Its companions are the entries in the same folder of the zip.</summary>
    /// <param name="entry">The entry.</param>
    /// <param name="place">What messages call it.</param>
    /// <exception cref="InvalidDataException">The bytes are not what the zip says.</exception>
    public static ByteSource Unpack(ZipArchiveEntry entry, string place)
    {
        void CheckLength(long length)
        {
            if (length > entry.Length)
            {
                throw new InvalidDataException();
            }
        }

        // The entries of a zip share its stream.
        ByteSource bytes;
        lock (entry.Archive)
        {
            using Stream stream = entry.Open();
            bytes = ByteSource.Spool(place, stream, CheckLength, FolderOf(entry, place));
        }

        // ZipArchive does not check this itself, and a changed digit would pass for a sample.
        if (bytes.Length == entry.Length && Crc32.Of(bytes) == entry.Crc32)
        {
            return bytes;
        }

        bytes.Dispose();
        throw new InvalidDataException();
    }

    private static CompanionFolder FolderOf(ZipArchiveEntry entry, string place)
    {
        string folder = FolderPart(entry.FullName);
        IEnumerable<string> FileNames() =>
            entry
                .Archive.Entries.Where(other => FolderPart(other.FullName) == folder)
                .Select(other => other.FullName[folder.Length..]);

        ByteSource Open(string fileName)
        {
            string path = FolderPart(place) + fileName;
            ZipArchiveEntry companion = entry.Archive.GetEntry(folder + fileName)!;
            return CorruptDataException.Translate(path, "packed", () => Unpack(companion, path));
        }

        return new CompanionFolder(FileNames, Open);
    }

    // Old versions of PowerShell write backslashes.
    private static string FolderPart(string path) => path[..(path.AsSpan().LastIndexOfAny('/', '\\') + 1)];
}
