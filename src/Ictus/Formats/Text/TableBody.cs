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
    private const int RowsProfiled = 30;
    private const int RowsCompared = 5000;

    public int Width => Kinds.Length;

    /// <summary>Finds the numbers of a table; null if there are none.</summary>
    public static TableBody? Find(Table table)
    {
        List<Row> rows =
        [
            .. table
                .OpeningRows()
                .Where(row => row.Filled > 0 || row.Count == 1)
                .Select(row => new Row(row.Start, row.HasCommentMark || row[0] is [_, .., (byte)'='], KindsOf(row))),
        ];
        List<Row> numeric = rows.FindAll(row => !row.IsComment && row.Kinds.Contains(CellKind.Number));
        if (numeric.Count == 0)
        {
            return null;
        }

        numeric = numeric[Math.Max(0, numeric.Count - RowsProfiled)..];
        // The commonest width, and of equally common ones the widest.
        int width = numeric.CountBy(row => row.Kinds.Length).MaxBy(count => (count.Value, count.Key)).Key;
        CellKind[] kinds = Profile(numeric.FindAll(row => row.Kinds.Length == width), width);
        int first = rows.FindIndex(row => !row.IsComment && IsMostlyValues(row, kinds));
        first = first < 0 ? rows.IndexOf(numeric[0]) : first;
        bool isNumbered = first + 1 < rows.Count && NumbersTheColumns(table, rows[first], rows[first + 1], kinds);
        first += isNumbered ? 1 : 0;

        // A damaged first row must be an error, and not pass for a title.
        while (!isNumbered && first > 0)
        {
            Row above = rows[first - 1];
            if (above.IsComment || above.Kinds.Length != width || !HasValues(above, kinds))
            {
                break;
            }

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

    /// <summary>
    /// The same with an empty column for each heading that the rows stop short of, as recorders write a last column of
    /// events. That takes a sign that the other headings stand above their own columns.
    /// </summary>
    public TableBody WithSpareHeadings(Table table)
    {
        if (Above.Count == 0 || table.Separator == RowReader.Spaces)
        {
            return this;
        }

        RowReader headings = table.RowAt(Above[^1]);
        if (headings.HasCommentMark || headings.Filled <= Width || KindsOf(headings).Contains(CellKind.Number))
        {
            return this;
        }

        ColumnName[] names = Array.ConvertAll(headings.Texts(headings.Filled), ColumnName.Parse);
        bool NamesChannel(ColumnName name) =>
            Signals.ElectrodeLabel.Parse(name.Label) is not null
            || name.KeyWithoutNumber == names[Width - 1].KeyWithoutNumber;
        bool beginsWithTimes = Kinds[0] == CellKind.Clock || (names[0].IsTime && FirstColumnRises(table));
        bool isBorneOut =
            names[Width..].All(name => name.IsRemark) || beginsWithTimes || HasRowOfWidth(table, names.Length);
        if (!isBorneOut || names[Width..].Any(NamesChannel))
        {
            return this;
        }

        return this with
        {
            Kinds = [.. Kinds, .. new CellKind[names.Length - Width]],
        };
    }

    public static CellKind KindOf(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            [] => CellKind.Empty,
            _ when NumberText.IsNumber(cell) => CellKind.Number,
            _ when NumberText.IsMissing(cell) => CellKind.Missing,
            _ when ClockText.TryParse(cell, out _) => CellKind.Clock,
            _ => CellKind.Word,
        };

    /// <summary>What a column holds, given how many of its cells are of each <see cref="CellKind"/>.</summary>
    public static CellKind KindOfColumn(ReadOnlySpan<int> cells)
    {
        int numbers = cells[(int)CellKind.Number];
        int words = cells[(int)CellKind.Word];
        if (cells[(int)CellKind.Clock] > numbers + words)
        {
            return CellKind.Clock;
        }

        // A few numbers are enough, so that a column with many bad ones is not taken for remarks.
        if (words > 4 * numbers)
        {
            return CellKind.Word;
        }

        if (numbers > 0)
        {
            return CellKind.Number;
        }

        return cells[(int)CellKind.Missing] > 0 ? CellKind.Missing : CellKind.Empty;
    }

    private static CellKind[] KindsOf(RowReader row)
    {
        var kinds = new CellKind[row.Count];
        for (int i = 0; i < kinds.Length; i++)
        {
            kinds[i] = KindOf(row[i]);
        }

        // A row of only dashes underlines the headings, or says that they have no units.
        bool IsDashes(int column) => row[column] is [_, ..] && !row[column].ContainsAnyExcept((byte)'-');
        if (kinds.Length > 1 && Enumerable.Range(0, kinds.Length).All(IsDashes))
        {
            Array.Fill(kinds, CellKind.Word);
        }

        return kinds;
    }

    private static CellKind[] Profile(List<Row> rows, int width)
    {
        var kinds = new CellKind[width];
        Span<int> cells = stackalloc int[(int)CellKind.Word + 1];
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
        int columns = 0;
        int values = 0;
        int missing = 0;
        int words = 0;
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
        int firstNumberColumn = Math.Max(0, Array.IndexOf(candidate.Kinds, CellKind.Number));
        int firstNumber = row[firstNumberColumn] is [(byte)'1'] ? 1 : 0;
        int numbers = 0;
        bool hasHeading = false;
        for (int i = 0; i < row.Filled; i++)
        {
            if (candidate.Kinds[i] != CellKind.Number)
            {
                bool isAboveValues = i < kinds.Length && kinds[i] is CellKind.Number or CellKind.Clock;
                hasHeading |= isAboveValues && candidate.Kinds[i] is CellKind.Word or CellKind.Empty;
                continue;
            }

            if (row.Text(i) != Invariant($"{firstNumber + numbers}"))
            {
                return false;
            }

            numbers++;
        }

        if (numbers == 0)
        {
            return false;
        }

        return hasHeading
            || (firstNumber == 0 && numbers > 2)
            || DiffersFromSamples(table.Rows(following.Start), numbers, firstNumber);
    }

    // Whether the program that wrote the rows below would not have written these whole numbers as samples.
    private static bool DiffersFromSamples(RowReader below, int numbers, int firstNumber)
    {
        var fractionLengths = new List<int>();
        bool writesPointZero = false;
        while (fractionLengths.Count < RowsCompared && below.Next())
        {
            ReadOnlySpan<byte> cell = below[0];
            int mark = cell.LastIndexOfAny((byte)'.', (byte)',');
            if (mark < 0)
            {
                return false;
            }

            fractionLengths.Add(cell.Length - mark);
            writesPointZero |= cell is [.., (byte)'.' or (byte)',', (byte)'0'];
        }

        bool isLong = fractionLengths.Count >= RowsProfiled;
        if (numbers > 1)
        {
            return firstNumber == 0 || isLong;
        }

        // A lone 0 begins every sine, so it takes proof that zero is written otherwise: a number such as 12.0, or the
        // same number of decimals throughout.
        bool hasFixedDecimals = fractionLengths.TrueForAll(length => length == fractionLengths[0]);
        return firstNumber == 0 && isLong && (writesPointZero || hasFixedDecimals);
    }

    private bool FirstColumnRises(Table table)
    {
        RowReader row = table.Rows(Start);
        double previous = double.NegativeInfinity;
        for (int i = 0; i < RowsProfiled && row.Next(); i++)
        {
            if (!NumberText.TryParse(row.Text(0), out double value) || value < previous)
            {
                return false;
            }

            previous = value;
        }

        return true;
    }

    private bool HasRowOfWidth(Table table, int width)
    {
        RowReader row = table.Rows(Start);
        while (row.Next())
        {
            if (row.Filled == width && !row.HasCommentMark)
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Row(RowStart Start, bool IsComment, CellKind[] Kinds);
}
