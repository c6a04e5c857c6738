using System.Runtime.InteropServices;

namespace Ictus.Formats;

/// <summary>Rows of cells, from a text file or from a sheet of a workbook.</summary>
internal sealed class Table
{
    private const int MaxOpeningRows = 300;
    private const int MinOpeningRows = 5;
    private const int OpeningBytes = 256 << 10;
    private const int MaxNamesListed = 6;

    private readonly ArraySegment<byte> text;
    private readonly RowStart first;
    private readonly string rowWord;

    /// <summary>Takes UTF-8 text whose separator is known; messages call its rows <paramref name="rowWord"/>.</summary>
    public Table(string name, ArraySegment<byte> text, byte separator, string rowWord = "line", RowStart? first = null)
    {
        Name = name;
        Path = name;
        Separator = separator;
        this.text = text;
        this.rowWord = rowWord;
        this.first = first ?? new RowStart(text.Offset, 1);
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The file. It differs from <see cref="Name"/> where that names a sheet too.</summary>
    public string Path { get; init; }

    public byte Separator { get; }

    /// <summary>Decodes a text file and finds its separator.</summary>
    public static Table FromText(string name, byte[] bytes, ReadOptions options, List<Diagnostic>? warnings = null)
    {
        if (!TextDecoding.IsText(bytes))
        {
            throw new InputException(DiagnosticCodes.WrongKind, name, $"{name} is not a text file.");
        }

        ReadOnlyMemory<byte> utf8 = TextDecoding.ToUtf8(bytes, options.TextEncoding);
        MemoryMarshal.TryGetArray(utf8.TrimEnd("\0\u001a"u8), out ArraySegment<byte> text);
        CheckSize(name, text);
        if (options.TextEncoding is null && text.Array != bytes && TextDecoding.IsDoubtful(bytes))
        {
            var warning = new Diagnostic(
                DiagnosticCodes.EncodingAssumed,
                name,
                $"{name} is not Unicode and is read as Windows-1252. "
                    + $"If its names come out wrong, give its code page with {TableMentions.Encoding}."
            );
            warnings?.Add(warning.AsGuess());
        }

        var lines = new Table(name, text, RowReader.NoSeparator);
        RowReader top = lines.Rows();
        if (!top.Next())
        {
            throw new InputException(DiagnosticCodes.NoSamples, name, $"{name} is empty.");
        }

        // Excel takes a first line such as "sep=;" as the separator.
        ReadOnlySpan<byte> firstLine = top.Raw.Trim((byte)'"');
        if (firstLine is [.. var key, byte separator] && System.Text.Ascii.EqualsIgnoreCase(key, "sep="u8))
        {
            return new Table(name, text, separator, first: top.Following);
        }

        return Separators.Split(lines, options);
    }

    /// <summary>Shortens a cell for a message and puts it in quotes.</summary>
    public static string Quote(string cell) => $"\"{Shorten(cell, 40)}\"";

    /// <summary>The first few names, to end a sentence with.</summary>
    public static string List(IReadOnlyList<string> names) =>
        ShortList.Of(names.Select(name => Shorten(name, 80)), MaxNamesListed) + ".";

    public Table WithSeparator(byte separator) => new(Name, text, separator, rowWord, first) { Path = Path };

    public RowReader Rows(RowStart? from = null) => new(text, Separator, from ?? first);

    /// <summary>A reader that stands on the row at <paramref name="start"/>.</summary>
    public RowReader RowAt(RowStart start)
    {
        RowReader row = Rows(start);
        row.Next();
        return row;
    }

    /// <summary>Enough of the first rows to tell the layout from. It is one reader, which moves on.</summary>
    public IEnumerable<RowReader> OpeningRows()
    {
        RowReader row = Rows();
        int taken = 0;
        bool NeedsMore() =>
            taken < MaxOpeningRows && (taken < MinOpeningRows || row.Following.Offset - first.Offset < OpeningBytes);

        while (NeedsMore() && row.Next())
        {
            taken += row.HasCommentMark ? 0 : 1;
            yield return row;
        }
    }

    /// <summary>The text from a row to the end.</summary>
    public ReadOnlySpan<byte> From(RowStart start) => text.AsSpan(start.Offset - text.Offset);

    /// <summary>An upper bound on the number of rows of <paramref name="width"/> cells from a row on.</summary>
    public int MostRows(RowStart start, int width)
    {
        ReadOnlySpan<byte> rest = From(start);
        int loneReturns = rest.Contains((byte)'\r') ? rest.Count((byte)'\r') - rest.Count("\r\n"u8) : 0;
        int lineEnds = rest.Count((byte)'\n') + loneReturns;
        return Math.Min(lineEnds, rest.Length / width) + 1;
    }

    /// <summary>For example <c>night.csv, line 812</c>.</summary>
    public string Place(int line) => Invariant($"{Name}, {rowWord} {line}");

    /// <summary>An error or warning that begins with the <see cref="Place"/> of a line.</summary>
    public Diagnostic AtLine(string code, int line, MessageText cause) => new(code, Path, $"{Place(line)}: {cause}");

    public InputException Error(string code, int line, MessageText cause) =>
        InputException.From(AtLine(code, line, cause));

    private static string Shorten(string text, int length) => text.Length > length ? text[..length] + "…" : text;

    // Even one row can be past the limit, so the values are counted before any row is split.
    private static void CheckSize(string name, ReadOnlySpan<byte> text)
    {
        if (text.Length / 2 > Limits.SamplesHeld)
        {
            int lines = text.Count((byte)'\n');
            int separators = Math.Max(text.Count((byte)'\t'), text.Count((byte)';'));
            int values = Math.Max(lines + separators, text.Count((byte)','));
            Limits.CheckSamplesHeld(values, name, SampleColumns.TooLongAdvice, name);
        }
    }
}
