namespace Ictus.Formats;

/// <summary>Finds what separates the cells of a text file.</summary>
internal static class Separators
{
    // Titles come first, so the last of the opening rows decide.
    private const int RowsCompared = 30;
    private const int CellsInspected = 8;

    /// <summary>The same text, split at its separator.</summary>
    public static Table Split(Table lines, ReadOptions options)
    {
        Trial commas = Try(lines, (byte)',');
        Trial spaces = Try(lines, RowReader.Spaces);

        // No locale puts these three inside numbers, so they beat a comma unless they only occur in some remarks.
        foreach (byte separator in "\t;|"u8)
        {
            Trial trial = Try(lines, separator);
            if (trial.SplitsMostRows && (trial.HasNumbers || trial.RowsOfOneWidth >= commas.RowsOfOneWidth))
            {
                // Columns that were lined up by hand mix tabs and spaces.
                bool isAligned =
                    separator == '\t' && spaces.HasOnlyNumbers && spaces.RowsOfOneWidth > trial.RowsOfOneWidth;
                return isAligned ? spaces.Table : trial.Table;
            }
        }

        if (spaces.SplitsMostRows && (spaces.HasOnlyNumbers || !commas.SplitsMostRows))
        {
            return spaces.Table;
        }

        return commas.SplitsMostRows && !CommaRole.IsInsideNumbers(commas.Table, options) ? commas.Table : lines;
    }

    private static Trial Try(Table lines, byte separator)
    {
        Table table = lines.WithSeparator(separator);
        List<RowShape> rows =
        [
            .. table
                .OpeningRows()
                .Where(row => !row.HasCommentMark && row.Filled > 0)
                .Select(row => ShapeOf(row, separator)),
        ];
        rows = rows[Math.Max(0, rows.Count - RowsCompared)..];

        // In a short file the lines above the numbers could outnumber them.
        int firstNumeric = rows.FindIndex(row => row.HasOnlyNumbers);
        rows = rows[Math.Max(0, firstNumeric)..];
        List<RowShape> split = rows.FindAll(row => row.Cells > 1);
        return new Trial(
            table,
            SplitsMostRows: split.Count > 0 && 2 * split.Count >= rows.Count,
            RowsOfOneWidth: split.Count == 0 ? 0 : split.Max(one => split.Count(other => other.Cells == one.Cells)),
            HasNumbers: split.Exists(row => row.HasNumbers),
            HasOnlyNumbers: 2 * split.Count(row => row.HasOnlyNumbers) >= rows.Count
        );
    }

    private static RowShape ShapeOf(RowReader row, byte separator)
    {
        int inspected = Math.Min(row.Filled, CellsInspected);
        bool isBlank = separator is (byte)'\t' or RowReader.Spaces;
        int numbers = 0;
        bool isPadding = false;
        for (int i = 0; i < inspected; i++)
        {
            numbers += NumberText.IsNumber(row[i]) ? 1 : 0;

            // In "1,<tab>2" and "1 ,2" the blank only pads the true separator.
            isPadding |= isBlank && row.Filled > 1 && row[i] is [.., (byte)',' or (byte)';'];
            isPadding |= separator == RowReader.Spaces && i > 0 && row[i] is [(byte)',', ..];
        }

        bool splits = !isPadding && (row.Filled > 1 || numbers == 1);
        return new RowShape(splits ? row.Count : 1, numbers > 0, numbers == inspected && !isPadding);
    }

    private sealed record RowShape(int Cells, bool HasNumbers, bool HasOnlyNumbers);

    // How well one separator splits the opening rows.
    private sealed record Trial(
        Table Table,
        bool SplitsMostRows,
        int RowsOfOneWidth,
        bool HasNumbers,
        bool HasOnlyNumbers
    );
}
