namespace Ictus.Formats;

/// <summary>Finds whether the numbers of a table have a decimal comma.</summary>
internal static class DecimalMark
{
    /// <summary>Looks through <paramref name="columns"/> for the first number that only one mark explains, such as <c>0,5</c> or <c>1.234,5</c>.</summary>
    /// <exception cref="InputException">There is none, and the marks could as well group thousands.</exception>
    public static bool IsComma(Table table, RowStart body, int[] columns, ReadOptions options)
    {
        ReadOnlySpan<byte> rest = table.From(body);
        bool splitsAtCommas = table.Separator == ',';
        if (
            options.DecimalComma is not null
            || (splitsAtCommas ? !rest.Contains((byte)'"') : !rest.ContainsAny((byte)'.', (byte)','))
        )
        {
            return options.DecimalComma ?? false;
        }

        // A program that writes three decimals writes them for every number of a column, whereas small numbers have no thousands mark.
        (int Line, string Cell)? doubtful = null;
        int[] marked = new int[columns.Length],
            bare = new int[columns.Length];
        for (RowReader row = table.Rows(body); row.Next(); )
        {
            for (int i = 0; i < columns.Length && columns[i] < row.Filled && !row.HasCommentMark; i++)
            {
                ReadOnlySpan<byte> cell = row[columns[i]];
                bool fitsPoint = NumberText.TryParse(cell, false, out double withPoint),
                    fitsComma = NumberText.TryParse(cell, true, out double withComma);
                if (fitsPoint != fitsComma)
                {
                    return fitsComma;
                }

                if (fitsPoint)
                {
                    (withPoint == withComma ? bare : marked)[i]++;
                    doubtful ??= withPoint == withComma ? null : (row.Line, row.Text(columns[i]));
                }
            }
        }

        if (doubtful is not var (line, example))
        {
            return false;
        }

        bool hasComma = example.Contains(',', StringComparison.Ordinal);
        bool looksGrouped = marked.Zip(bare).Any(column => column.First > 2 && column.Second > 0);
        bool isDecimal = hasComma ? table.Separator == ';' && !looksGrouped : splitsAtCommas || !looksGrouped;
        return isDecimal
            ? hasComma
            : throw table.Error(
                line,
                $"the mark in {Table.Quote(example)} could stand before decimals or between thousands. Name the decimal mark with --decimal comma or --decimal point."
            );
    }

    /// <summary>Refuses a cell that is a number only with the mark that the rest of its table does not use.</summary>
    public static void ThrowIfOtherMark(Table table, RowReader row, int column, bool decimalComma)
    {
        if (NumberText.TryParse(row[column], !decimalComma, out _))
        {
            throw table.Error(
                row.Line,
                $"{Table.Quote(row.Text(column))} does not fit the decimal {(decimalComma ? "comma" : "point")} that the file is read with. Use one mark for all numbers."
            );
        }
    }
}
