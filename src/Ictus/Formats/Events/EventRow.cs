using System.Text;

namespace Ictus.Formats;

/// <summary>One line of an event table, split into cells.</summary>
/// <param name="Path">Its file.</param>
/// <param name="LineNumber">Counted from 1.</param>
/// <param name="Cells">Without their quotes and padding.</param>
internal sealed record EventRow(string Path, int LineNumber, IReadOnlyList<string> Cells)
{
    private static readonly HashSet<string> Unknowns = new(StringComparer.OrdinalIgnoreCase)
    {
        "n/a",
        "na",
        "nan",
        "#n/a",
        "null",
        "none",
    };

    /// <summary>A column's cell; empty if there is none, or if it says that the value is unknown.</summary>
    public string this[int column]
    {
        get
        {
            string cell = AsWritten(column);
            return Unknowns.Contains(cell) ? "" : cell;
        }
    }

    /// <summary>Splits a line at <paramref name="separator"/>. A space stands for any run of white space.</summary>
    public static List<string> Split(string line, char separator)
    {
        if (separator != ' ' && !line.Contains('"', StringComparison.Ordinal))
        {
            return [.. line.Split(separator, StringSplitOptions.TrimEntries)];
        }

        var cells = new List<string>();
        var cell = new StringBuilder();
        bool isQuoted = false;
        for (int i = 0; i < line.Length; i++)
        {
            bool isSeparator = separator == ' ' ? char.IsWhiteSpace(line[i]) : line[i] == separator;
            if (line[i] == '"')
            {
                // Within quotes, two quotes stand for one.
                if (!isQuoted && i > 0 && line[i - 1] == '"')
                {
                    cell.Append('"');
                }

                isQuoted = !isQuoted;
            }
            else if (isQuoted || !isSeparator)
            {
                cell.Append(line[i]);
            }
            else
            {
                EndCell();
            }
        }

        EndCell();
        return cells;

        void EndCell()
        {
            if (separator != ' ' || cell.Length > 0)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
        }
    }

    /// <summary>A cell as a time that is not negative, in its column's unit; null if the cell is empty.</summary>
    public double? Time(int column, string what)
    {
        if (this[column].Length == 0)
        {
            return null;
        }

        double? time = EventNumbers.Parse(this[column]);
        return time >= 0 ? time : throw WrongCell(column, what, "a number from 0");
    }

    public InputException WrongCell(int column, string what, string expected) =>
        Error($"the {what} is \"{AsWritten(column)}\", not {expected}. Correct the row or take it out.");

    public InputException Error(MessageText text) =>
        new(DiagnosticCodes.Damaged, Path, $"{Path}, line {LineNumber}: {text}");

    public string AsWritten(int column) => column >= 0 && column < Cells.Count ? Cells[column] : "";
}
