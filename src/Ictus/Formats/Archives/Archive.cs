using System.IO.Compression;

namespace Ictus.Formats;

/// <summary>
/// Lists the files of a zip, and of the zips in it. Each is unpacked when it is read. The zip stays open until its
/// files are no longer referenced.
/// </summary>
internal sealed class Archive
{
    private readonly string outermost;
    private readonly ReadOptions options;
    private readonly List<DataFile> files = [];
    private double unpackedBytes;

    private Archive(string outermost, ReadOptions options)
    {
        this.outermost = outermost;
        this.options = options;
    }

    /// <summary>Whether a file is a zip of files. Workbooks and <c>.npz</c> files are zips, but recordings.</summary>
    public static bool IsOne(string path)
    {
        if (!DataFile.CanPeek(path))
        {
            return false;
        }

        using var source = ByteSource.Open(path);
        return ZipRecording.Recognises(source.Head(4)) && ReportingDamage(path, () => HoldsFiles(source, path));
    }

    public static bool IsNamedLikeOne(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>The files in <paramref name="zip"/>, with <paramref name="prefix"/> before their names.</summary>
    public static List<DataFile> FilesOf(DataFile zip, string prefix, ReadOptions? options = null)
    {
        var archive = new Archive(zip.Place, options ?? new ReadOptions());
        archive.AddFiles(zip, prefix, depth: 1);
        return archive.files;
    }

    private static bool HoldsFiles(ByteSource source, string path)
    {
        using var zip = new ZipArchive(source.OpenStream());
        bool isWorkbook = zip.GetEntry("xl/workbook.xml") is not null;
        bool isNpz = !IsNamedLikeOne(path) && zip.Entries.All(IsTopLevelArray);
        return !isWorkbook && !isNpz;
    }

    private static bool IsTopLevelArray(ZipArchiveEntry entry) =>
        entry.Name == entry.FullName && entry.Name.EndsWith(".npy", StringComparison.OrdinalIgnoreCase);

    private static T ReportingDamage<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception)
            when (exception is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException(
                DiagnosticCodes.Damaged,
                place,
                $"{place} could not be unpacked: the zip is damaged, cut short or packed by a rare method. "
                    + $"Download it again, or unpack it first.",
                exception
            );
        }
    }

    // A damaged zip may state a negative length.
    private static double StatedBytes(IEnumerable<ZipArchiveEntry> entries) =>
        entries.Sum(entry => Math.Abs((double)entry.Length));

    /// <summary>The entry's path with forward slashes; null for a folder or junk.</summary>
    private static string? NameOf(ZipArchiveEntry entry)
    {
        // Old versions of PowerShell write backslashes.
        string[] parts = [.. entry.FullName.Split('/', '\\').Where(part => part is not ("" or "." or ".."))];
        bool isFolder = entry.FullName is [] or [.., '/' or '\\'];
        return isFolder || parts.Any(RecordingFiles.IsJunk) ? null : string.Join('/', parts);
    }

    private void AddFiles(DataFile zip, string prefix, int depth)
    {
        foreach (ZipArchiveEntry entry in EntriesWithinLimits(zip, depth))
        {
            if (NameOf(entry) is not { } name)
            {
                continue;
            }

            if (entry.IsEncrypted)
            {
                throw new InputException(
                    DiagnosticCodes.FileAccess,
                    zip.Place,
                    $"{zip.Place} is protected by a password. Unpack it first."
                );
            }

            string place = $"{zip.Place}/{name}";
            ByteSource Open() => ReportingDamage(place, () => ZipEntries.Unpack(entry, place));
            var file = new DataFile(prefix + name, place, Open, IsPacked: true);
            if (IsNamedLikeOne(name))
            {
                AddFiles(file, file.Name + "/", depth + 1);
            }
            else
            {
                files.Add(file);
            }
        }
    }

    private ZipArchiveEntry[] EntriesWithinLimits(DataFile zip, int depth)
    {
        if (depth > Limits.ArchiveDepth)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                zip.Place,
                $"{zip.Place} is an archive within {depth - 1} others; the limit is {Limits.ArchiveDepth} deep. "
                    + $"Unpack {outermost} first."
            );
        }

        ZipArchiveEntry[] entries = ReportingDamage(zip.Place, () => ZipNames.EntriesOf(zip, options));

        // Towards the total, an inner zip counts by its contents.
        unpackedBytes += StatedBytes(entries.Where(entry => !IsNamedLikeOne(entry.Name)));
        ByteSource.CheckUnpacked(outermost, unpackedBytes);
        ByteSource.CheckUnpacked(outermost, StatedBytes(entries));
        return entries;
    }
}
