using System.IO.Compression;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a zip archive as what its entries show it to be: a workbook, NumPy's <c>.npz</c>, or one packed recording.</summary>
internal static class ZipRecording
{
    public static bool Recognises(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static Recording Read(ByteSource source, ReadOptions options, int depth) =>
        ArrayFiles.Checked(source.Name, "zip", () =>
        {
            using var zip = new ZipArchive(source.OpenStream(), ZipArchiveMode.Read);
            ZipArchiveEntry[] entries =
            [
                .. zip.Entries.Where(entry =>
                    entry.Name.Length > 0 && !entry.FullName.Split('/').Any(RecordingFiles.IsJunk)
                ),
            ];
            ByteSource.CheckUnpacked(source.Name, entries.Sum(entry => Math.Abs((double)entry.Length)));
            if (entries.Any(entry => entry.IsEncrypted))
            {
                throw new InputException($"{source.Name} is protected by a password. Unpack it first.");
            }

            return zip.GetEntry("xl/workbook.xml") is not null
                    ? SheetRecording.Read(source.Name, source.ToArray(), options)
                : entries.Length > 0
                && entries.All(entry => entry.Name.EndsWith(".npy", StringComparison.OrdinalIgnoreCase))
                    ? ArrayFiles.ReadNpz(source, entries, options)
                : entries is [var only]
                    ? EegFile.Open(Archive.Unpack(only, $"{source.Name}/{only.FullName}"), options, depth + 1)
                : throw new InputException(
                    Invariant(
                        $"{source.Name} is an archive of {entries.Length} files, not one recording. Unpack it, or give it to a command that takes a data set."
                    )
                );
        });
}
