using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>Lists the files of a zip, and of the zips in it. They are unpacked one by one as they are read, and the zip is closed when none is in reach.</summary>
internal sealed class Archive
{
    private readonly string outermost;
    private readonly List<DataFile> files = [];
    private double unpackedBytes;

    private Archive(string outermost) => this.outermost = outermost;

    /// <summary>Whether a file is a zip of files. A workbook and NumPy's <c>.npz</c> are zips too, but are recordings.</summary>
    public static bool IsOne(string path)
    {
        if (!DataFile.CanPeek(path))
        {
            return false;
        }

        using var source = ByteSource.Open(path);
        return ZipRecording.Recognises(source.Head(4)) && Checked(path, () =>
            {
                using var zip = new ZipArchive(source.OpenStream());
                return zip.GetEntry("xl/workbook.xml") is null
                    && !(
                        zip.Entries.All(entry =>
                            entry.FullName.EndsWith(".npy", StringComparison.OrdinalIgnoreCase)
                            && entry.Name == entry.FullName
                        ) && !IsNamedLikeOne(path)
                    );
            });
    }

    public static bool IsNamedLikeOne(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>The files in <paramref name="zip"/>, with <paramref name="prefix"/> before their names.</summary>
    public static List<DataFile> FilesOf(DataFile zip, string prefix)
    {
        var archive = new Archive(zip.Place);
        archive.Add(zip, prefix, depth: 1);
        return archive.files;
    }

    private static T Checked<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception)
            when (exception is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException(
                $"{place} could not be unpacked: the zip is damaged, cut short or packed by a rare method. Download it again, or unpack it first.",
                exception
            );
        }
    }

    /// <summary>The bytes of an entry; an <see cref="InvalidDataException"/> if they are not what the zip says.</summary>
    public static ByteSource Unpack(ZipArchiveEntry entry, string place)
    {
        ByteSource bytes;

        // The entries of a zip share its stream.
        lock (entry.Archive)
        {
            using Stream stream = entry.Open();
            bytes = ByteSource.Spool(place, stream, length =>
                _ = length <= entry.Length ? length : throw new InvalidDataException()
            );
        }

        // ZipArchive does not check this itself, and a changed digit would pass for a sample.
        if (bytes.Length == entry.Length && Crc32.Of(bytes) == entry.Crc32)
        {
            return bytes;
        }

        bytes.Dispose();
        throw new InvalidDataException();
    }

    private void Add(DataFile zip, string prefix, int depth)
    {
        if (depth > Limits.ArchiveDepth)
        {
            throw new InputException(
                Invariant(
                    $"{zip.Place} is an archive within {depth - 1} others; the limit is {Limits.ArchiveDepth} deep. Unpack {outermost} first."
                )
            );
        }

        ZipArchiveEntry[] entries = Checked(zip.Place, () => new ZipArchive(zip.Open().OpenStream()).Entries.ToArray());
        ByteSource.CheckUnpacked(
            outermost,
            unpackedBytes += entries
                .Where(entry => !IsNamedLikeOne(entry.Name))
                .Sum(entry => Math.Abs((double)entry.Length))
        );
        ByteSource.CheckUnpacked(outermost, entries.Sum(entry => Math.Abs((double)entry.Length)));
        foreach (ZipArchiveEntry entry in entries)
        {
            // Old versions of PowerShell write backslashes.
            string[] parts = [.. entry.FullName.Split('/', '\\').Where(part => part is not ("" or "." or ".."))];
            if (entry.FullName is [] or [.., '/' or '\\'] || parts.Any(RecordingFiles.IsJunk))
            {
                continue;
            }

            string name = string.Join('/', parts),
                place = $"{zip.Place}/{name}";
            var file = new DataFile(
                prefix + name,
                place,
                () => Checked(place, () => Unpack(entry, place)),
                IsPacked: true
            );
            if (entry.IsEncrypted)
            {
                throw new InputException($"{zip.Place} is protected by a password. Unpack it first.");
            }

            if (IsNamedLikeOne(name))
            {
                Add(file, file.Name + "/", depth + 1);
            }
            else
            {
                files.Add(file);
            }
        }
    }
}
