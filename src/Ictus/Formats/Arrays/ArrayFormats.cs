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
            Extensions = [".mat"],
            Recognise = head => IsMatlab(head) ? FormatMatch.Certain : FormatMatch.No,
            Open = Open,
        };

    public static RecordingFormat NumPy { get; } =
        new()
        {
            Name = "NumPy",
            Extensions = [NpyExtension, ".npz"],
            Recognise = head => NpyReader.Recognises(head.Bytes) || IsNpz(head) ? FormatMatch.Certain : FormatMatch.No,
            Open = Open,
            LinkedFiles = EpochFile.LabelFiles,
        };

    /// <summary>
    /// Whether a file is in MATLAB's level 4, which has no signature but a header of five small numbers.
    /// </summary>
    public static bool IsMatlabLevel4(ReadOnlySpan<byte> head)
    {
        const int HeaderBytes = 20;
        if (head.Length < HeaderBytes)
        {
            return false;
        }

        // The digits of the type are the byte order, 0, the precision and the class.
        bool isBigEndian = head[0] == 0 && head[2] != 0;
        double[] fields = new NumberType('i', 4, isBigEndian).Read(new MemoryStream(head[..HeaderBytes].ToArray()), 5);
        return fields is [(>= 0 and <= 52) or (>= 1000 and <= 1052), > 0, > 0, 0 or 1, > 1 and <= 64];
    }

    /// <summary>Opens a MATLAB, EEGLAB or NumPy file as one recording.</summary>
    public static Recording Open(ByteSource source, ReadOptions options) =>
        WithVariables(source, options, file => file.ToRecording());

    /// <summary>
    /// Lists the variables of a MATLAB or NumPy file. They can be read only while <paramref name="use"/> runs.
    /// </summary>
    public static T WithVariables<T>(ByteSource source, ReadOptions options, Func<ArrayFile, T> use)
    {
        T Use(string format, IReadOnlyList<Variable> variables) =>
            use(new ArrayFile(source, format, variables, options));

        T UseMat73()
        {
            using var reader = new Mat73Reader(source);
            return Use("MATLAB 7.3", reader.List());
        }

        T UseNpz()
        {
            using var zip = new ZipArchive(source.OpenStream(), ZipArchiveMode.Read);
            return Use("NumPy archive", [.. ZipEntries.Files(zip).Select(entry => ListEntry(source, entry))]);
        }

        byte[] head = source.Head(FileHead.MaxBytes);
        if (NpyReader.Recognises(head))
        {
            // The one array of the file has no name, so there is no variable to choose.
            options = options with { Variable = null };
            return CorruptDataException.Translate(source.Name, "NumPy", () =>
                Use("NumPy", [ListNpy("the array", source)])
            );
        }

        if (ZipRecording.Recognises(head))
        {
            return CorruptDataException.Translate(source.Name, "zip", UseNpz);
        }

        return Mat5Reader.Recognises(head)
            ? CorruptDataException.Translate(source.Name, "MATLAB", () => Use("MATLAB 5", Mat5Reader.List(source)))
            : CorruptDataException.Translate(source.Name, "MATLAB 7.3", UseMat73);
    }

    public static Variable ListNpy(string name, ByteSource source) =>
        NpyReader.Read(name, () => source.OpenStream(), source.Length);

    // MATLAB's signatures lie so far into a file that the numbers of a NumPy array could form them.
    public static bool IsMatlab(FileHead head) =>
        (Mat5Reader.Recognises(head.Bytes) || Mat73Reader.Recognises(head.Bytes)) && !NpyReader.Recognises(head.Bytes);

    private static bool IsNpz(FileHead head) =>
        head.ZipEntryNames.Count > 0
        && head.ZipEntryNames.All(name => name.EndsWith(NpyExtension, StringComparison.OrdinalIgnoreCase));

    // Listing an array takes only its header. Reading it takes the whole entry, so that its checksum is compared.
    private static Variable ListEntry(ByteSource source, ZipArchiveEntry entry)
    {
        string name = entry.FullName[..^NpyExtension.Length];
        double[] ReadChecked()
        {
            using ByteSource unpacked = ZipEntries.Unpack(entry, source.Name);
            var array = (Variable.Numbers)ListNpy(name, unpacked);
            return array.Read();
        }

        long packedBytes = Math.Min(entry.CompressedLength, source.Length);
        long maxBytes = Math.Min(entry.Length, packedBytes * NumberType.MaxDeflateRatio);
        Variable listed = NpyReader.Read(name, entry.Open, maxBytes);
        return listed is Variable.Numbers numbers ? numbers with { Read = ReadChecked } : listed;
    }
}
