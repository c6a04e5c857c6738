namespace Ictus.Formats;

/// <summary>Finds whether the numbers of a table have a decimal comma.</summary>
internal static class DecimalMark
{
    /// <summary>
    /// Looks through <paramref name="columns"/> for the first number that only one mark explains, such as <c>0,5</c>
    /// or <c>1.234,5</c>.
    /// </summary>
    /// <exception cref="InputException">There is none, and the marks could as well group thousands.</exception>
    public static bool IsComma(Table table, RowStart body, int[] columns, ReadOptions options)
    {
        if (options.DecimalComma is { } stated)
        {
            return stated;
        }

        // Between commas, only a quoted number can have a decimal comma.
        ReadOnlySpan<byte> rest = table.From(body);
        bool splitsAtCommas = table.Separator == ',';
        bool mayHaveMarks = splitsAtCommas ? rest.Contains((byte)'"') : rest.ContainsAny((byte)'.', (byte)',');
        if (!mayHaveMarks)
        {
            return false;
        }

        (int Line, string Cell)? firstAmbiguous = null;
        int[] withMark = new int[columns.Length];
        int[] withoutMark = new int[columns.Length];
        RowReader row = table.Rows(body);
        while (row.Next())
        {
            for (int i = 0; i < columns.Length && columns[i] < row.Filled && !row.HasCommentMark; i++)
            {
                ReadOnlySpan<byte> cell = row[columns[i]];
                bool fitsPoint = NumberText.TryParse(cell, decimalComma: false, out double withPoint);
                bool fitsComma = NumberText.TryParse(cell, decimalComma: true, out double withComma);
                if (fitsPoint != fitsComma)
                {
                    return fitsComma;
                }

                if (fitsPoint && withPoint == withComma)
                {
                    withoutMark[i]++;
                }
                else if (fitsPoint)
                {
                    withMark[i]++;
                    firstAmbiguous ??= (row.Line, row.Text(columns[i]));
                }
            }
        }

        if (firstAmbiguous is not var (line, example))
        {
            return false;
        }

        // A program that writes three decimals writes them for every number, but small numbers have no thousands mark.
        bool looksGrouped = withMark.Zip(withoutMark).Any(column => column.First > 2 && column.Second > 0);
        bool hasComma = example.Contains(',', StringComparison.Ordinal);
        bool isDecimal = hasComma ? table.Separator == ';' && !looksGrouped : splitsAtCommas || !looksGrouped;
        if (isDecimal)
        {
            return hasComma;
        }

        throw table.Error(
            DiagnosticCodes.AmbiguousLayout,
            line,
            $"the mark in {Table.Quote(example)} could stand before decimals or between thousands. "
                + $"Name the decimal mark with {ReadMentions.DecimalComma} or {ReadMentions.DecimalPoint}."
        );
    }

    /// <summary>Refuses a cell that is a number only with the mark that the rest of its table does not use.</summary>
    public static void ThrowIfOtherMark(Table table, RowReader row, int column, bool decimalComma)
    {
        if (NumberText.TryParse(row[column], !decimalComma, out _))
        {
            string mark = decimalComma ? "comma" : "point";
            throw table.Error(
                DiagnosticCodes.AmbiguousLayout,
                row.Line,
                $"{Table.Quote(row.Text(column))} does not fit the decimal {mark} that the file is read with. "
                    + $"Use one mark for all numbers."
            );
        }
    }
}
