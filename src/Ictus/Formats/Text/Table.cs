using System.Runtime.InteropServices;

namespace Ictus.Formats;

/// <summary>Rows of cells, from a text file or from a sheet of a workbook.</summary>
internal sealed class Table
{
    private const int MostOpeningRows = 300,
        FewestOpeningRows = 5,
        OpeningBytes = 256 << 10;

    private readonly ArraySegment<byte> text;
    private readonly RowStart first;
    private readonly string rowWord;

    /// <summary>Takes UTF-8 text whose separator is known; messages call its rows <paramref name="rowWord"/>.</summary>
    public Table(string name, ArraySegment<byte> text, byte separator, string rowWord = "line", RowStart? first = null)
    {
        (Name, this.text, Separator, this.rowWord) = (name, text, separator, rowWord);
        this.first = first ?? new RowStart(text.Offset, 1);
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public byte Separator { get; }

    /// <summary>Decodes a text file and finds its separator.</summary>
    public static Table FromText(string name, byte[] bytes, ReadOptions options, List<string>? warnings = null)
    {
        if (!TextDecoding.IsText(bytes))
        {
            throw new InputException($"{name} is not a text file.");
        }

        MemoryMarshal.TryGetArray(TextDecoding.ToUtf8(bytes).TrimEnd("\0\u001a"u8), out ArraySegment<byte> text);
        CheckSize(name, text);
        if (text.Array != bytes && TextDecoding.IsDoubtful(bytes))
        {
            warnings?.Add(
                $"{name} is not Unicode and is read as Windows-1252. If its names come out wrong, save it as UTF-8."
            );
        }

        var lines = new Table(name, text, RowReader.NoSeparator);
        RowReader top = lines.Rows();
        if (!top.Next())
        {
            throw new InputException($"{name} is empty.");
        }

        // Excel takes a first line such as "sep=;" as the separator.
        return
            top.Raw.Trim((byte)'"')
                is [(byte)'s' or (byte)'S', (byte)'e' or (byte)'E', (byte)'p' or (byte)'P', (byte)'=', byte stated]
            ? new Table(name, text, stated, first: top.Following)
            : Separators.Split(lines, options);
    }

    /// <summary>Shortens a cell for a message and puts it in quotes.</summary>
    public static string Quote(string cell) => cell.Length > 40 ? $"\"{cell[..40]}…\"" : $"\"{cell}\"";

    /// <summary>The first few names, to end a sentence with.</summary>
    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(6).Select(name => name.Length > 80 ? name[..80] + "…" : name))
        + (names.Count > 6 ? Invariant($" and {names.Count - 6} more.") : ".");

    public Table WithSeparator(byte separator) => new(Name, text, separator, rowWord, first);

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
        for (
            int taken = 0;
            taken < MostOpeningRows
                && (taken < FewestOpeningRows || row.Following.Offset - first.Offset < OpeningBytes)
                && row.Next();

        )
        {
            taken += row.HasCommentMark ? 0 : 1;
            yield return row;
        }
    }

    /// <summary>The text from a row to the end.</summary>
    public ReadOnlySpan<byte> From(RowStart start) => text.AsSpan(start.Offset - text.Offset);

    /// <summary>A bound on the number of rows of <paramref name="width"/> cells from <paramref name="start"/> on.</summary>
    public int MostRows(RowStart start, int width)
    {
        ReadOnlySpan<byte> rest = From(start);
        int lineEnds =
            rest.Count((byte)'\n') + (rest.Contains((byte)'\r') ? rest.Count((byte)'\r') - rest.Count("\r\n"u8) : 0);
        return Math.Min(lineEnds, rest.Length / width) + 1;
    }

    /// <summary>For example <c>night.csv, line 812</c>.</summary>
    public string Place(int line) => Invariant($"{Name}, {rowWord} {line}");

    public InputException Error(int line, string cause) => new($"{Place(line)}: {cause}");

    // Even one row can be past the limit, so the values are counted before any row is split.
    private static void CheckSize(string name, ReadOnlySpan<byte> text)
    {
        if (text.Length / 2 > Limits.SamplesHeld)
        {
            int lines = text.Count((byte)'\n'),
                between = Math.Max(text.Count((byte)'\t'), text.Count((byte)';'));
            Limits.CheckSamplesHeld(
                Math.Max(lines + between, text.Count((byte)',')),
                name,
                SampleColumns.TooLongAdvice
            );
        }
    }
}
