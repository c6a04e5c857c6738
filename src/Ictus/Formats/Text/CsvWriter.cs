using System.Buffers;
using System.Globalization;

namespace Ictus.Formats;

/// <summary>
/// Writes CSV or TSV whose numbers read back exactly and whose text no spreadsheet runs as a formula.
/// </summary>
/// <param name="writer">Receives the text.</param>
/// <param name="separator">A comma, a semicolon or a tab.</param>
public sealed class CsvWriter(TextWriter writer, char separator)
{
    private static readonly SearchValues<char> Breaks = SearchValues.Create("\",;\t\r\n");

    private bool rowHasCells;

    /// <summary>
    /// Writes a whole file or none: with tabs if its name ends in <c>.tsv</c> or <c>.tab</c>, and else with commas.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<CsvWriter> write)
    {
        char separator = Path.GetExtension(path).ToUpperInvariant() is ".TSV" or ".TAB" ? '\t' : ',';
        AtomicFile.WriteText(path, text => write(new CsvWriter(text, separator)));
    }

    /// <summary>Puts an apostrophe before text that a spreadsheet would run.</summary>
    internal static string Escape(string text) => NeedsEscape(text) ? "'" + text : text;

    /// <summary>Undoes <see cref="Escape"/>.</summary>
    internal static string Unescape(string cell) =>
        cell.StartsWith('\'') && NeedsEscape(cell.AsSpan(1)) ? cell[1..] : cell;

    /// <summary>Writes a cell of text, with an apostrophe before it if a spreadsheet would run it.</summary>
    public void Text(string text)
    {
        string cell = Escape(text);
        Separate();

        // Spreadsheets split at the separator of their locale, whichever the file has.
        bool needsQuotes =
            cell.AsSpan().ContainsAny(Breaks)
            || cell.StartsWith('#')
            || cell.StartsWith('%')
            || cell.AsSpan().Trim().Length < cell.Length;
        writer.Write(needsQuotes ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
    }

    /// <summary>Writes the shortest text that reads back as the number; an empty cell unless it is finite.</summary>
    public void Number(double value)
    {
        Separate();
        Span<char> digits = stackalloc char[32];
        if (double.IsFinite(value) && value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
        {
            writer.Write(digits[..length]);
        }
    }

    /// <summary>Ends the row of the cells written so far.</summary>
    public void EndRow()
    {
        writer.Write('\n');
        rowHasCells = false;
    }

    /// <summary>Writes a whole row of text.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    private static bool NeedsEscape(ReadOnlySpan<char> text)
    {
        if (text is ['\t' or '\r', ..])
        {
            return true;
        }

        // Text that looks escaped already is escaped again, so that Unescape gives it back.
        ReadOnlySpan<char> bare = text.TrimStart('\'').TrimStart();
        bool startsFormula = bare is ['=' or '+' or '-' or '@' or '\uff1d' or '\uff0b' or '\uff0d' or '\uff20', ..];

        // A label such as -1 is only a number.
        return startsFormula && !IsNumber(text);
    }

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value);

    private void Separate()
    {
        if (rowHasCells)
        {
            writer.Write(separator);
        }

        rowHasCells = true;
    }
}
