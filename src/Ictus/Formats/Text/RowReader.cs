using System.Runtime.CompilerServices;
using System.Text;

namespace Ictus.Formats;

/// <summary>Where a row begins: its offset in the array that holds the text, and its line counted from 1.</summary>
internal readonly record struct RowStart(int Offset, int Line);

/// <summary>
/// Steps through the rows of UTF-8 text and splits them into cells, without making strings. Blank lines are skipped.
/// </summary>
internal sealed class RowReader(ArraySegment<byte> text, byte separator, RowStart from)
{
    /// <summary>The separator of a file with one cell in each line.</summary>
    public const byte NoSeparator = (byte)'\n';

    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const byte Spaces = (byte)' ';

    private readonly byte[] bytes = text.Array ?? [];
    private readonly int end = text.Offset + text.Count;
    private (int First, int Length)[] cells = new (int, int)[16];
    private int position = from.Offset;
    private int nextLine = from.Line;
    private int rowEnd;

    public RowStart Start { get; private set; }

    public int Line => Start.Line;

    /// <summary>Where reading goes on after this row.</summary>
    public RowStart Following => new(position, nextLine);

    /// <summary>The number of cells, empty ones included.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>Whether the file stops in this row, without a line end.</summary>
    public bool IsUnfinished => rowEnd == end;

    /// <summary>The row as it stands in the file.</summary>
    public ReadOnlySpan<byte> Raw => bytes.AsSpan(Start.Offset, rowEnd - Start.Offset);

    /// <summary>Whether the line begins as comments and code fences do.</summary>
    public bool HasCommentMark =>
        Filled > 0
        && this[0]
            is [(byte)'#' or (byte)'%', ..]
                or [(byte)'/', (byte)'/', ..]
                or [(byte)'`', (byte)'`', (byte)'`', ..]
        && !NumberText.IsSpreadsheetError(this[0]);

    /// <summary>A cell without its padding and outer quotes; empty past the end of the row.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column < Count ? bytes.AsSpan(cells[column].First, cells[column].Length) : [];

    /// <summary>A cell as its writer meant it.</summary>
    public string Text(int column)
    {
        string cell = Encoding.UTF8.GetString(this[column]);
        bool isQuoted = column < Count && cells[column].First > Start.Offset && bytes[cells[column].First - 1] == '"';
        return CsvWriter.Unescape(isQuoted ? cell.Replace("\"\"", "\"", StringComparison.Ordinal) : cell).Trim();
    }

    /// <summary>The first <paramref name="count"/> cells as text.</summary>
    public string[] Texts(int count) => [.. Enumerable.Range(0, count).Select(Text)];

    /// <summary>
    /// Whether the row is a comment in a table of <paramref name="width"/> columns, and not a row whose first cell is
    /// like <c>#12</c>.
    /// </summary>
    public bool IsComment(int width) =>
        HasCommentMark && (width == 1 || Filled < width || Raw.TrimStart(" \t"u8) is [not (byte)'"', (byte)' ', ..]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (position < end)
        {
            Start = Following;
            Count = 0;
            Filled = 0;
            bool isBlank = IsRowEnd(SkipPadding(position));
            int at = TakeCell(position);
            while (!IsRowEnd(at))
            {
                at = TakeCell(separator == Spaces ? at : at + 1);
            }

            rowEnd = at;
            position = at + LineEndLength(bytes.AsSpan(at, end - at));
            nextLine++;
            if (!isBlank)
            {
                return true;
            }
        }

        return false;
    }

    // Python's csv module on Windows ends lines with two returns and a line feed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LineEndLength(ReadOnlySpan<byte> rest) =>
        rest switch
        {
            [] => 0,
            [(byte)'\r', (byte)'\n', ..] => 2,
            [(byte)'\r', (byte)'\r', (byte)'\n', ..] => 3,
            _ => 1,
        };

    // Returns the offset of the separator or line end after the cell; between spaces, that of the next cell.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeCell(int at)
    {
        int first = SkipPadding(at);
        int last;
        if (first < end && bytes[first] == '"' && ClosingQuote(first) is > 0 and int closing)
        {
            first++;
            last = closing;
            at = closing + 1;
            nextLine += bytes.AsSpan(first, last - first).Count((byte)'\n');
        }
        else
        {
            at = EndOfBareCell(first);
            last = at;
            while (last > first && IsPadding(bytes[last - 1]))
            {
                last--;
            }
        }

        if (Count == cells.Length)
        {
            Array.Resize(ref cells, 2 * Count);
        }

        cells[Count++] = (first, last - first);
        Filled = last > first ? Count : Filled;
        return SkipPadding(at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfBareCell(int at)
    {
        byte otherSeparator = separator == Spaces ? (byte)'\t' : separator;
        for (; at < end; at++)
        {
            byte b = bytes[at];
            if (b == separator || b == otherSeparator || b == '\n' || b == '\r')
            {
                break;
            }
        }

        return at;
    }

    // A quote that does not close at the end of a cell is only a character.
    private int ClosingQuote(int opening)
    {
        for (int at = opening + 1; bytes.AsSpan(at, end - at).IndexOf((byte)'"') is >= 0 and int distance; at += 2)
        {
            at += distance;
            if (at + 1 == end || bytes[at + 1] != '"')
            {
                int next = SkipPadding(at + 1);
                bool endsCell = IsRowEnd(next) || (separator == Spaces ? next > at + 1 : bytes[next] == separator);
                return endsCell ? at : 0;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(int at)
    {
        while (at < end && IsPadding(bytes[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPadding(byte b) => b == ' ' || (b == '\t' && separator != '\t');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRowEnd(int at) => at >= end || bytes[at] is (byte)'\n' or (byte)'\r';
}
