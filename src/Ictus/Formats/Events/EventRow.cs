using System.Text;

namespace Ictus.Formats;

/// <summary>One line of a table of events, cut into cells.</summary>
/// <param name="Place">Its file and line, for messages.</param>
/// <param name="Cells">Without their quotes and padding.</param>
internal sealed record EventRow(string Place, IReadOnlyList<string> Cells)
{
    /// <summary>A column's cell; empty if there is none, or if it says that the value is unknown.</summary>
    public string this[int column] =>
        column >= 0
        && column < Cells.Count
        && Cells[column].ToUpperInvariant() is not ("N/A" or "NA" or "NAN" or "#N/A" or "NULL" or "NONE")
            ? Cells[column]
            : "";

    /// <summary>Cuts a line at <paramref name="separator"/>; a space stands for any run of blanks.</summary>
    public static List<string> Split(string line, char separator)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool isQuoted = false;
        for (int i = 0; i <= line.Length; i++)
        {
            if (i < line.Length && line[i] == '"')
            {
                cell.Append('"', !isQuoted && i > 0 && line[i - 1] == '"' ? 1 : 0);
                isQuoted = !isQuoted;
            }
            else if (
                i < line.Length
                && (isQuoted || !(separator == ' ' ? char.IsWhiteSpace(line[i]) : line[i] == separator))
            )
            {
                cell.Append(line[i]);
            }
            else if (separator != ' ' || cell.Length > 0)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
        }

        return cells;
    }

    /// <summary>Whether a number's only comma could as well group thousands, as in <c>1,234</c>.</summary>
    public static bool IsAmbiguous(string cell) =>
        cell.Split(',') is [[not '0', ..] and { Length: <= 3 } whole, { Length: 3 } rest]
        && (whole + rest).All(char.IsAsciiDigit);

    /// <summary>A finite number with a decimal point or comma, or null if the text is none.</summary>
    public static double? Parse(string cell) =>
        NumberText.TryParse(cell, out double value) && Math.Abs(value) < 1e12 ? value : null;

    public InputException Wrong(string what, int column, string expected) =>
        new(
            $"{Place}: the {what} is \"{(column < Cells.Count ? Cells[column] : "")}\", not {expected}. Correct the row or take it out."
        );
}
