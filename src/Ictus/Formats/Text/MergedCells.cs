using ExcelDataReader;

namespace Ictus.Formats;

/// <summary>Repeats a cell that is merged downwards, such as a patient's name, in each of its rows.</summary>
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
            if (index <= lastRow && row[column].Length == 0)
            {
                row[column] = text;
            }
        }

        // A title, or a heading that is merged with the row of units, stays where it is.
        if (hasHeadings || hasNumbers)
        {
            foreach (CellRange range in byFirstRow[index].Where(range => (uint)range.FromColumn < row.Length))
            {
                open[range.FromColumn] = (range.ToRow, row[range.FromColumn]);
            }
        }

        index++;
        hasHeadings = hasHeadings || row.Count(cell => cell.Length > 0) > 1;
    }
}
