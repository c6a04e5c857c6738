namespace Ictus.Formats;

/// <summary>Reads the cells of a text file or workbook, and leaves open what they mean.</summary>
internal static class TableFile
{
    private const int ShortHeadBytes = 4096;
    private const int LongHeadBytes = 1 << 20;

    public static Table Read(DataFile file, ReadOptions options)
    {
        using ByteSource source = file.Open();
        return Parse(file.Place, source.ToArray(), options);
    }

    /// <summary>The first rows of a file, and their share of it from 0 to 1; null if it holds no table.</summary>
    /// <param name="file">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="needsWords">Whether text that begins with only numbers gives null too.</param>
    public static (Table Table, double ShareRead)? ReadStart(DataFile file, ReadOptions options, bool needsWords)
    {
        using ByteSource source = file.Open();
        byte[] head = HeadWithFirstLine(source);
        bool isText = (!needsWords || head.Any(IsWordLetter)) && TextDecoding.IsText(head);
        byte[] bytes;
        if (MayBePackedTable(file.Name, head))
        {
            bytes = source.ToArray();
        }
        else if (isText && !RecordingFormats.BuiltIn.IsClinical(source))
        {
            bytes = WholeLines(source);
        }
        else
        {
            return null;
        }

        return (Parse(file.Place, bytes, options), (double)bytes.Length / source.Length);
    }

    /// <summary>Whether a file begins as Parquet does.</summary>
    public static bool IsParquet(string path) => DataFile.CanPeek(path) && BeginsWith(DataFile.OnDisk(path), "PAR1"u8);

    public static bool BeginsWith(DataFile file, ReadOnlySpan<byte> start)
    {
        using ByteSource source = file.Open();
        return start.SequenceEqual(source.Head(start.Length));
    }

    // After thousands of numbered headings, the word "label" comes late in the first line.
    private static byte[] HeadWithFirstLine(ByteSource source)
    {
        byte[] head = source.Head(ShortHeadBytes);
        return head.AsSpan().ContainsAny((byte)'\n', (byte)'\r') ? head : source.Head(LongHeadBytes);
    }

    // An E may be that of an exponent.
    private static bool IsWordLetter(byte character) =>
        char.IsAsciiLetter((char)character) && character is not ((byte)'e' or (byte)'E');

    private static bool MayBePackedTable(string name, byte[] head) =>
        ZipRecording.Recognises(head)
            ? RecordingFiles.Extension(name) != ".npz"
            : Gzip.Recognises(head) && !RecordingFiles.IsClinical(name);

    // A cut within a character would make UTF-8 look like Windows-1252.
    private static byte[] WholeLines(ByteSource source)
    {
        byte[] head = source.Head(LongHeadBytes);
        int lastLineEnd = head.AsSpan().LastIndexOf((byte)'\n');
        if (head.Length >= source.Length || lastLineEnd <= 0)
        {
            return head;
        }

        bool splitsUtf16Character = head[lastLineEnd - 1] == 0 && int.IsOddInteger(lastLineEnd);
        return head[..(splitsUtf16Character ? lastLineEnd + 1 : lastLineEnd)];
    }

    private static Table Parse(string place, byte[] bytes, ReadOptions options)
    {
        var warnings = new List<Diagnostic>();
        Table table = ZipRecording.Recognises(bytes)
            ? Workbook.Open(place, bytes, options, warnings)
            : Table.FromText(place, Gzip.Unpack(place, bytes), options, warnings);
        warnings.ForEach(options.Warn);
        return table;
    }
}
