using System.IO.Compression;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads a zip as what its entries show it to be: a format that is a zip, such as a workbook, or one packed recording.
/// </summary>
internal static class ZipRecording
{
    public static bool Recognises(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static Recording Read(ByteSource source, FileHead head, ReadOptions options, int depth) =>
        CorruptDataException.Translate(source.Name, "zip", () => ReadEntries(source, head, options, depth));

    private static Recording ReadEntries(ByteSource source, FileHead head, ReadOptions options, int depth)
    {
        string path = source.Name;
        using var zip = new ZipArchive(source.OpenStream(), ZipArchiveMode.Read);
        ZipArchiveEntry[] entries = ZipEntries.Files(zip);
        ByteSource.CheckUnpacked(path, entries.Sum(entry => Math.Abs((double)entry.Length)));
        if (entries.Any(entry => entry.IsEncrypted))
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                path,
                $"{path} is protected by a password. Unpack it first."
            );
        }

        // The first bytes are left out, because those of an uncompressed entry may look like a signature.
        var listing = new FileHead([], head.Extension) { ZipEntryNames = [.. entries.Select(entry => entry.FullName)] };
        if (options.Formats.BySignature(listing) is { } format)
        {
            return format.Open(source, options);
        }

        if (OnlyRecording(entries, options.Formats) is { } only)
        {
            return EegFile.Open(ZipEntries.Unpack(only, $"{path}/{only.FullName}"), options, depth + 1);
        }

        throw new InputException(
            DiagnosticCodes.WrongKind,
            path,
            $"{path} is an archive of {entries.Length} files, not one recording. "
                + $"Unpack it, or give it to a command that takes a data set."
        );
    }

    // The entry of which all others are companions.
    private static ZipArchiveEntry? OnlyRecording(ZipArchiveEntry[] entries, RecordingFormats formats)
    {
        bool OwnsTheRest(ZipArchiveEntry main)
        {
            IReadOnlyList<string> companions = formats.ByExtension(main.Name)?.CompanionExtensions ?? [];
            return entries.All(entry => entry == main || companions.Contains(RecordingFiles.Extension(entry.Name)));
        }

        return Array.Find(entries, OwnsTheRest);
    }
}
