using ExcelDataReader;

namespace Ictus.Formats;

/// <summary>Gives each row of a sheet the value of a cell that is merged down over it, as a patient is over their rows.</summary>
internal sealed class MergedCells(CellRange[] ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = ranges
        .Where(range => range.ToRow > range.FromRow)
        .ToLookup(range => range.FromRow);
    private readonly Dictionary<int, (int LastRow, string Text)> open = [];
    private int index;
    private bool hasHeadings;

    /// <summary>Takes every row of the sheet in turn.</summary>
    public void Fill(string[] row, bool hasNumbers)
    {
        foreach ((int column, (int lastRow, string text)) in open)
        {
            row[column] = index <= lastRow && row[column].Length == 0 ? text : row[column];
        }

        // A title, or a heading that is merged with the row of units, stays where it is.
        foreach (
            CellRange range in byFirstRow[index++]
                .Where(range => (hasHeadings || hasNumbers) && (uint)range.FromColumn < row.Length)
        )
        {
            open[range.FromColumn] = (range.ToRow, row[range.FromColumn]);
        }

        hasHeadings = hasHeadings || row.Count(cell => cell.Length > 0) > 1;
    }
}
