using System.Buffers;
using System.Globalization;

namespace Ictus.Formats;

/// <summary>Writes CSV or TSV whose numbers read back exactly and whose text no spreadsheet runs as a formula.</summary>
internal sealed class CsvWriter(TextWriter writer, char separator)
{
    private static readonly SearchValues<char> Breaks = SearchValues.Create("\",;\t\r\n");

    private bool rowHasCells;

    /// <summary>Writes a whole file or none: with tabs if its name ends in <c>.tsv</c> or <c>.tab</c>, and otherwise with commas.</summary>
    public static void Write(string path, Action<CsvWriter> write)
    {
        char separator = Path.GetExtension(path).ToUpperInvariant() is ".TSV" or ".TAB" ? '\t' : ',';
        AtomicFile.WriteText(path, text => write(new CsvWriter(text, separator)));
    }

    /// <summary>Puts an apostrophe before text that a spreadsheet would run.</summary>
    public static string Escape(string text) => NeedsEscape(text) ? "'" + text : text;

    /// <summary>Undoes <see cref="Escape"/>.</summary>
    public static string Unescape(string cell) =>
        cell.StartsWith('\'') && NeedsEscape(cell.AsSpan(1)) ? cell[1..] : cell;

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

    /// <summary>Writes the shortest text that reads back as <paramref name="value"/>, and an empty cell unless it is finite.</summary>
    public void Number(double value)
    {
        Separate();
        Span<char> digits = stackalloc char[32];
        if (double.IsFinite(value) && value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
        {
            writer.Write(digits[..length]);
        }
    }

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

    // Text that looks escaped already is escaped again, so that Unescape gives it back. A label such as -1 is only a number.
    private static bool NeedsEscape(ReadOnlySpan<char> text) =>
        text is ['\t' or '\r', ..]
        || (
            text.TrimStart('\'').TrimStart()
                is ['=' or '+' or '-' or '@' or '\uff1d' or '\uff0b' or '\uff0d' or '\uff20', ..]
            && !IsNumber(text)
        );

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
