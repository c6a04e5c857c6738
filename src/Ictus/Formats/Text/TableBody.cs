namespace Ictus.Formats;

/// <summary>What a cell holds, or most cells of a column.</summary>
internal enum CellKind : byte
{
    Empty,
    Missing,
    Number,
    Clock,
    Word,
}

/// <summary>Where the numbers of a table begin, and what each of its columns holds.</summary>
/// <param name="Start">The first row of numbers.</param>
/// <param name="Kinds">One for each column.</param>
/// <param name="Above">The comments, titles and headings before it.</param>
/// <param name="HasNumberedHeadings">Whether the last of those only numbers the columns, as pandas does.</param>
internal sealed record TableBody(
    RowStart Start,
    CellKind[] Kinds,
    IReadOnlyList<RowStart> Above,
    bool HasNumberedHeadings
)
{
    private const int RowsProfiled = 30,
        RowsCompared = 5000;

    public int Width => Kinds.Length;

    /// <summary>Null if there are no numbers.</summary>
    public static TableBody? Find(Table table)
    {
        List<Row> rows =
        [
            .. table
                .OpeningRows()
                .Where(row => row.Filled > 0 || row.Count == 1)
                .Select(row => new Row(row.Start, row.HasCommentMark, KindsOf(row))),
        ];
        List<Row> numeric = rows.FindAll(row => !row.IsComment && row.Kinds.Contains(CellKind.Number));
        if (numeric.Count == 0)
        {
            return null;
        }

        numeric = numeric[Math.Max(0, numeric.Count - RowsProfiled)..];
        int width = numeric
            .Select(row => (Rows: numeric.Count(other => other.Kinds.Length == row.Kinds.Length), row.Kinds.Length))
            .Max()
            .Length;
        CellKind[] kinds = Profile(numeric.FindAll(row => row.Kinds.Length == width), width);
        int first = rows.FindIndex(row => !row.IsComment && IsMostlyValues(row, kinds));
        first = first < 0 ? rows.IndexOf(numeric[0]) : first;
        bool isNumbered = first + 1 < rows.Count && NumbersTheColumns(table, rows[first], rows[first + 1], kinds);
        first += isNumbered ? 1 : 0;

        // A damaged first row must be an error, and not pass for a title.
        while (
            !isNumbered
            && first > 0
            && rows[first - 1] is { IsComment: false } above
            && above.Kinds.Length == width
            && HasValues(above, kinds)
        )
        {
            RowReader row = table.RowAt(above.Start);
            isNumbered = NumbersTheColumns(table, above, rows[first], kinds);
            if (isNumbered || row[0] is [.., (byte)':' or (byte)'='] || RateNote.Find(row.Raw) is not null)
            {
                break;
            }

            first--;
        }

        return new TableBody(rows[first].Start, kinds, [.. rows[..first].Select(row => row.Start)], isNumbered);
    }

    public static CellKind KindOf(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty ? CellKind.Empty
        : NumberText.IsNumber(cell) ? CellKind.Number
        : NumberText.IsMissing(cell) ? CellKind.Missing
        : ClockText.TryParse(cell, out _) ? CellKind.Clock
        : CellKind.Word;

    /// <summary>What a column holds, given how many of its cells are of each kind. A few numbers are enough, so that a column of bad ones is not taken for remarks.</summary>
    public static CellKind KindOfColumn(ReadOnlySpan<int> cells) =>
        cells[(int)CellKind.Clock] > cells[(int)CellKind.Number] + cells[(int)CellKind.Word] ? CellKind.Clock
        : cells[(int)CellKind.Word] > 4 * cells[(int)CellKind.Number] ? CellKind.Word
        : cells[(int)CellKind.Number] > 0 ? CellKind.Number
        : cells[(int)CellKind.Missing] > 0 ? CellKind.Missing
        : CellKind.Empty;

    private static CellKind[] KindsOf(RowReader row)
    {
        var kinds = new CellKind[row.Count];
        for (int i = 0; i < kinds.Length; i++)
        {
            kinds[i] = KindOf(row[i]);
        }

        return kinds;
    }

    private static CellKind[] Profile(List<Row> rows, int width)
    {
        var kinds = new CellKind[width];
        Span<int> cells = stackalloc int[5];
        for (int column = 0; column < width; column++)
        {
            cells.Clear();
            foreach (Row row in rows)
            {
                cells[(int)row.Kinds[column]]++;
            }

            kinds[column] = KindOfColumn(cells);
        }

        return kinds;
    }

    private static bool IsMostlyValues(Row row, CellKind[] kinds)
    {
        (int columns, int values) = CountValues(row, kinds);
        return 2 * values > columns;
    }

    // pandas writes a missing value in a lone column as two quotes.
    private static bool HasValues(Row row, CellKind[] kinds) =>
        CountValues(row, kinds).Values > 0 || row.Kinds is [CellKind.Empty];

    private static (int Columns, int Values) CountValues(Row row, CellKind[] kinds)
    {
        int columns = 0,
            values = 0,
            missing = 0,
            words = 0;
        for (int i = 0; i < kinds.Length; i++)
        {
            CellKind cell = i < row.Kinds.Length ? row.Kinds[i] : CellKind.Empty;
            if (kinds[i] is CellKind.Number or CellKind.Clock)
            {
                columns++;
                values += cell == kinds[i] ? 1 : 0;
                missing += cell == CellKind.Missing ? 1 : 0;
                words += cell == CellKind.Word ? 1 : 0;
            }
        }

        // A dash beside words is a unit, not a sample.
        return (columns, words == 0 ? values + missing : values);
    }

    // As in "0,1,2", ",0" and "time,1,2".
    private static bool NumbersTheColumns(Table table, Row candidate, Row following, CellKind[] kinds)
    {
        RowReader row = table.RowAt(candidate.Start);
        int numbers = 0,
            first = row[Math.Max(0, Array.IndexOf(candidate.Kinds, CellKind.Number))] is [(byte)'1'] ? 1 : 0;
        bool hasHeading = false;
        for (int i = 0; i < row.Filled; i++)
        {
            if (candidate.Kinds[i] != CellKind.Number)
            {
                hasHeading |=
                    i < kinds.Length
                    && kinds[i] is CellKind.Number or CellKind.Clock
                    && candidate.Kinds[i] is CellKind.Word or CellKind.Empty;
            }
            else if (row.Text(i) != Invariant($"{first + numbers++}"))
            {
                return false;
            }
        }

        return hasHeading
            ? numbers > 0
            : numbers > 0 && ((first == 0 && numbers > 2) || StandsApart(table.Rows(following.Start), numbers, first));
    }

    // Whether whoever wrote the rows below would not have written these whole numbers as samples. A lone 0 begins every sine,
    // so it takes proof that zero is written otherwise: a number such as 12.0, or the same decimals throughout.
    private static bool StandsApart(RowReader below, int numbers, int first)
    {
        var decimals = new List<int>();
        bool keepsZero = false;
        while (decimals.Count < RowsCompared && below.Next())
        {
            decimals.Add(
                below[0].LastIndexOfAny((byte)'.', (byte)',') is >= 0 and int mark ? below[0].Length - mark : 0
            );
            keepsZero |= below[0] is [.., (byte)'.' or (byte)',', (byte)'0'];
        }

        bool isLong = decimals.Count >= RowsProfiled;
        return !decimals.Contains(0)
            && (
                numbers > 1
                    ? first == 0 || isLong
                    : first == 0 && isLong && (keepsZero || decimals.TrueForAll(count => count == decimals[0]))
            );
    }

    private sealed record Row(RowStart Start, bool IsComment, CellKind[] Kinds);
}
