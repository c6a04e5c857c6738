using System.IO.Compression;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The rows of MATLAB and NumPy in the table of formats.</summary>
internal static class ArrayFormats
{
    private const string NpyExtension = ".npy";

    public static RecordingFormat Matlab { get; } =
        new()
        {
            Name = "MATLAB",
            Extensions = [".mat", ".set"],
            Recognise = head => IsMatlab(head) ? FormatMatch.Certain : FormatMatch.No,
            Open = OpenMatlab,
        };

    public static RecordingFormat NumPy { get; } =
        new()
        {
            Name = "NumPy",
            Extensions = [NpyExtension, ".npz"],
            Recognise = head => NpyReader.Recognises(head.Bytes) || IsNpz(head) ? FormatMatch.Certain : FormatMatch.No,
            Open = OpenNumPy,
        };

    // MATLAB's signatures lie so far into a file that the numbers of a NumPy array could form them.
    private static bool IsMatlab(FileHead head) =>
        (Mat5Reader.Recognises(head.Bytes) || Mat73Reader.Recognises(head.Bytes)) && !NpyReader.Recognises(head.Bytes);

    private static bool IsNpz(FileHead head) =>
        head.ZipEntryNames.Count > 0
        && head.ZipEntryNames.All(name => name.EndsWith(NpyExtension, StringComparison.OrdinalIgnoreCase));

    private static Recording OpenMatlab(ByteSource source, ReadOptions options) =>
        Mat5Reader.Recognises(source.Head(FileHead.MaxBytes))
            ? CorruptDataException.Translate(source.Name, "MATLAB", () => ReadMat5(source, options))
            : CorruptDataException.Translate(source.Name, "MATLAB 7.3", () => ReadMat73(source, options));

    private static Recording OpenNumPy(ByteSource source, ReadOptions options) =>
        NpyReader.Recognises(source.Head(FileHead.MaxBytes))
            ? CorruptDataException.Translate(source.Name, "NumPy", () => ReadNpy(source, options))
            : CorruptDataException.Translate(source.Name, "zip", () => ReadNpz(source, options));

    private static Recording ReadMat5(ByteSource source, ReadOptions options) =>
        new ArrayRecording(source.Name, Mat5Reader.List(source), options).Read("MATLAB 5");

    private static Recording ReadMat73(ByteSource source, ReadOptions options)
    {
        using var reader = new Mat73Reader(source);
        return new ArrayRecording(source.Name, reader.List(), options).Read("MATLAB 7.3");
    }

    private static Recording ReadNpy(ByteSource source, ReadOptions options)
    {
        // The one array of the file has no name, so there is no variable to choose.
        Variable array = NpyReader.Read("the array", () => source.OpenStream(), source.Length);
        return new ArrayRecording(source.Name, [array], options with { Variable = null }).Read("NumPy");
    }

    private static Recording ReadNpz(ByteSource source, ReadOptions options)
    {
        using var zip = new ZipArchive(source.OpenStream(), ZipArchiveMode.Read);
        Variable[] arrays = [.. ZipEntries.Files(zip).Select(entry => ListEntry(source, entry))];
        return new ArrayRecording(source.Name, arrays, options).Read("NumPy archive");
    }

    // Listing an array takes only its header. Reading it takes the whole entry, so that its checksum is compared.
    private static Variable ListEntry(ByteSource source, ZipArchiveEntry entry)
    {
        string name = entry.FullName[..^NpyExtension.Length];
        double[] ReadChecked()
        {
            using ByteSource unpacked = ZipEntries.Unpack(entry, source.Name);
            var array = (Variable.Numbers)NpyReader.Read(name, () => unpacked.OpenStream(), unpacked.Length);
            return array.Read();
        }

        long packedBytes = Math.Min(entry.CompressedLength, source.Length);
        long maxBytes = Math.Min(entry.Length, packedBytes * NumberType.MaxDeflateRatio);
        Variable listed = NpyReader.Read(name, entry.Open, maxBytes);
        return listed is Variable.Numbers numbers ? numbers with { Read = ReadChecked } : listed;
    }
}
