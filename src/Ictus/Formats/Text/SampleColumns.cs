using System.Runtime.CompilerServices;

namespace Ictus.Formats;

/// <summary>The numbers in chosen columns of a table, with NaN wherever a cell holds none.</summary>
internal sealed class SampleColumns
{
    public const string TooLongAdvice = "Split the file, or save it as EDF, which is read in parts.";

    private readonly Table table;
    private readonly TableBody body;
    private readonly int[] columns;
    private readonly int[] sampleColumns;
    private readonly bool decimalComma;
    private readonly double[] values;
    private readonly int capacity;
    private readonly List<Diagnostic> warnings;

    // Lines follow rows one for one, except at these rows.
    private readonly List<(int Row, int Line)> jumps = [];

    /// <summary>
    /// Reads the table. If it has <paramref name="timeColumns"/>, rows without any sample are skipped, because the
    /// times will tell if they were samples.
    /// </summary>
    public SampleColumns(
        Table table,
        TableBody body,
        int[] columns,
        int[] timeColumns,
        ReadOptions options,
        List<Diagnostic> warnings
    )
    {
        this.table = table;
        this.body = body;
        this.columns = columns;
        this.warnings = warnings;
        int lastUsedColumn = Array.FindLastIndex(body.Kinds, kind => kind != CellKind.Empty);
        capacity = table.MostRows(body.Start, Math.Max(1, lastUsedColumn));
        Limits.CheckSamplesHeld((double)(capacity - 1) * columns.Length, table.Name, TooLongAdvice, table.Path);
        int[] numberColumns = Array.FindAll(columns, column => body.Kinds[column] == CellKind.Number);
        sampleColumns = [.. numberColumns.Except(timeColumns)];
        decimalComma = DecimalMark.IsComma(table, body.Start, numberColumns, options);
        values = GC.AllocateUninitializedArray<double>(capacity * columns.Length);
        ReadRows(isTimed: timeColumns.Length > 0);
    }

    public int RowCount { get; private set; }

    /// <summary>The values of a column, given by its place among those chosen.</summary>
    public Memory<double> this[int chosen] => values.AsMemory(chosen * capacity, RowCount);

    public int LineOf(int row)
    {
        (int first, int line) = jumps.FindLast(jump => jump.Row <= row);
        return line + row - first;
    }

    /// <summary>Says why a cell is NaN, and where.</summary>
    public string Fault(int row, int column, string name)
    {
        int line = LineOf(row);
        RowReader reader = table.Rows(body.Start);
        while (reader.Next() && reader.Line < line) { }

        string place = table.Place(line);
        if (column >= reader.Count)
        {
            return Invariant($"{place}: it stops after {reader.Count} of {body.Width} values.");
        }

        string where = body.Width > 1 ? $" in {name}" : "";
        if (reader[column].IsEmpty)
        {
            return $"{place}: a value is missing{where}.";
        }

        string expected = body.Kinds[column] == CellKind.Clock ? "time" : "number";
        return $"{place}: {Table.Quote(reader.Text(column))}{where} is not a {expected}.";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(bool isTimed)
    {
        int rows = 0;
        int expectedLine = -1;
        int width = body.Width;
        RowReader row = table.Rows(body.Start);
        while (row.Next())
        {
            if (row.IsComment(width) || (row.Filled == 0 && (isTimed || rows == capacity)))
            {
                continue;
            }

            // LabChart puts a comment after the samples at which it was typed.
            bool isTooWide = row.Filled > width && row[width] is not [(byte)'#', ..];
            if (isTooWide || rows == capacity)
            {
                ThrowIfHeadings(row);
                throw Ragged(row);
            }

            if (!ReadCells(row, rows))
            {
                ThrowIfHeadings(row);
                if (isTimed && IsEvent(row))
                {
                    continue;
                }

                if (IsCutShort(row, rows))
                {
                    break;
                }
            }

            if (row.Line != expectedLine)
            {
                jumps.Add((rows, row.Line));
            }

            rows++;
            expectedLine = row.Line + 1;

            // Spreadsheets leave rows of bare separators under a table.
            if (row.Filled > 0 || row.Count == 1)
            {
                RowCount = rows;
            }
        }

        if (!isTimed && jumps.Count > 1 && jumps[1].Row < RowCount)
        {
            Diagnostic warning = table.AtLine(
                DiagnosticCodes.LinesSkipped,
                LineOf(jumps[1].Row - 1) + 1,
                $"passed over lines without numbers, here first. "
                    + $"The samples around them are taken to follow each other."
            );
            warnings.Add(warning);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadCells(RowReader row, int index)
    {
        bool isWhole = true;
        for (int i = 0; i < columns.Length; i++)
        {
            int column = columns[i];
            ref double value = ref values[(i * capacity) + index];
            bool isRead =
                body.Kinds[column] == CellKind.Clock
                    ? ClockText.TryParse(row[column], out value)
                    : NumberText.TryParse(row[column], decimalComma, out value);
            if (!isRead)
            {
                DecimalMark.ThrowIfOtherMark(table, row, column, decimalComma);
                value = double.NaN;
                isWhole &= body.Kinds[column] == CellKind.Empty;
            }
        }

        return isWhole;
    }

    // A row with a time and a note, as some recorders write for a blink or a marker.
    private bool IsEvent(RowReader row)
    {
        foreach (int column in sampleColumns)
        {
            if (!row[column].IsEmpty)
            {
                return false;
            }
        }

        bool HoldsNote(int column) => body.Kinds[column] is CellKind.Empty or CellKind.Word && !row[column].IsEmpty;
        return Enumerable.Range(0, body.Width).Any(HoldsNote);
    }

    private void ThrowIfHeadings(RowReader row)
    {
        ReadOnlySpan<byte> text = row.Raw.StartsWith("\ufeff"u8) ? row.Raw[3..] : row.Raw;
        foreach (RowStart above in body.Above)
        {
            if (row.Filled > 0 && table.From(above).StartsWith(text) && table.RowAt(above).Raw.Length == text.Length)
            {
                throw table.Error(
                    DiagnosticCodes.AmbiguousLayout,
                    row.Line,
                    $"the headings are repeated here, as where several recordings were joined. "
                        + $"Split the file here, or delete the repeated lines if the samples follow each other."
                );
            }
        }
    }

    // The writer was stopped in the last line: cells are lacking, or the last is only the start of a number.
    private bool IsCutShort(RowReader row, int index)
    {
        static bool BeginsNumber(ReadOnlySpan<byte> cell) =>
            !NumberText.IsNumber(cell) && NumberText.IsNumber([.. cell, (byte)'0']);
        bool isCut =
            row.IsUnfinished
            && index > 0
            && row.Filled > 0
            && (row.Filled <= columns[^1] || BeginsNumber(row[row.Filled - 1]));
        if (isCut)
        {
            const string Cause = "the file stops in the middle of this line, which is left out.";
            warnings.Add(table.AtLine(DiagnosticCodes.LengthMismatch, row.Line, Cause));
        }

        return isCut;
    }

    private InputException Ragged(RowReader row) =>
        table.Error(
            DiagnosticCodes.Damaged,
            row.Line,
            $"the rows differ in length: this one has {row.Filled} cells, and the first ones have {body.Width}."
        );
}
