using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Ictus.Formats;

/// <summary>Gives a sheet of an .xlsx file as a table, so that one set of rules reads both sheets and text.</summary>
internal static class Workbook
{
    /// <summary>The sheet that <see cref="ReadOptions.Variable"/> names, or else the one visible table.</summary>
    public static Table Open(string name, byte[] bytes, ReadOptions options, List<Diagnostic> warnings)
    {
        List<Sheet> sheets = ReadSheets(name, bytes).FindAll(sheet => sheet.Cells > 0);
        if (options.Variable is { } wanted)
        {
            return Named(name, sheets, wanted).Table;
        }

        // A hidden sheet holds what its author did not mean to be used, such as a calibration or an older copy.
        string[] hidden = [.. sheets.Where(sheet => sheet.IsHidden).Select(sheet => Table.Quote(sheet.Name))];
        if (hidden.Length > 0 && sheets.Exists(sheet => !sheet.IsHidden && sheet.Numbers > 0))
        {
            sheets.RemoveAll(sheet => sheet.IsHidden);
            MessageText text =
                $"{name}: passed over what is hidden: {Table.List(hidden)} {ReadMentions.Variable} reads any sheet.";
            warnings.Add(new Diagnostic(DiagnosticCodes.HiddenSheetsSkipped, name, text));
        }

        // Notes have few cells and hardly any numbers.
        Sheet largest = sheets.MaxBy(sheet => (sheet.Numbers > 0, sheet.Cells))
            ?? throw new InputException(DiagnosticCodes.NoSamples, name, $"{name} is empty.");
        long minNumbers = Math.Clamp(largest.Numbers / 2, 1, 50);
        List<Sheet> tables = sheets.FindAll(sheet => sheet == largest || sheet.Numbers >= minNumbers);
        if (tables.Count > 1)
        {
            throw new InputException(
                DiagnosticCodes.AmbiguousLayout,
                name,
                $"{name} has several sheets of data: {string.Join(", ", tables.Select(sheet => sheet.Name))}. "
                    + $"Choose one with {ReadMentions.Variable}."
            );
        }

        if (sheets.Count > 1)
        {
            var warning = new Diagnostic(
                DiagnosticCodes.SheetAssumed,
                name,
                $"{name}: read the sheet {Table.Quote(largest.Name)}. Choose another with {ReadMentions.Variable}."
            );
            warnings.Add(warning.AsGuess());
        }

        return largest.Table;
    }

    private static Sheet Named(string path, List<Sheet> sheets, string wanted)
    {
        if (sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var unknown = new Diagnostic(
            DiagnosticCodes.UnknownName,
            path,
            $"{path}: {Spelling.Unknown("sheet", wanted, sheets.Select(sheet => sheet.Name))}"
        );
        throw OptionException.From(unknown with { Option = ReadMentions.Variable.Option.Key });
    }

    private static List<Sheet> ReadSheets(string name, byte[] bytes)
    {
        // The reader looks Windows-1252 up as it starts, whatever the file holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using (var zip = new ZipArchive(new MemoryStream(bytes)))
            {
                ByteSource.CheckUnpacked(name, zip.Entries.Sum(entry => (double)entry.Length));
            }

            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            do
            {
                sheets.Add(ReadSheet(name, reader));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception exception) when (exception is not (InputException or OutOfMemoryException))
        {
            // The package reports a damaged file with whichever exception its parsing runs into.
            throw new InputException(
                DiagnosticCodes.Damaged,
                name,
                $"{name} is not a workbook that can be read: {exception.Message}",
                exception
            );
        }
    }

    // Writes the sheet out as text with tabs.
    private static Sheet ReadSheet(string path, IExcelDataReader reader)
    {
        string name = reader.ResultsCount > 1 ? $"{path}, sheet {Table.Quote(reader.Name)}" : path;
        Limits.CheckSamplesHeld((double)reader.RowCount * reader.FieldCount, name, SampleColumns.TooLongAdvice, path);
        var text = new MemoryStream();
        using var writer = new StreamWriter(text, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        string[] row = new string[reader.FieldCount];
        var merged = new MergedCells(reader.MergeCells ?? []);
        long allCells = 0;
        long allNumbers = 0;
        int emptyRows = 0;
        bool followsNumbers = false;
        while (reader.Read())
        {
            (int cells, int numbers) = ReadRow(reader, row);
            allCells += cells;
            allNumbers += numbers;
            merged.Fill(row, hasNumbers: numbers > 0);
            if (cells == 0)
            {
                emptyRows++;
                continue;
            }

            // Between numbers an empty row is a row of missing ones, as it is once the sheet is saved as text.
            // Elsewhere it is a blank line.
            string empty = followsNumbers && numbers > 0 ? "\"\"" + new string('\t', row.Length - 1) : "";
            for (; emptyRows > 0; emptyRows--)
            {
                writer.WriteLine(empty);
            }

            writer.WriteLine(string.Join('\t', row));
            followsNumbers = numbers > 0;
        }

        writer.Flush();
        var bytes = new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length);
        var table = new Table(name, bytes, (byte)'\t', "row") { Path = path };
        return new Sheet(
            reader.Name,
            table,
            allCells,
            allNumbers,
            reader.VisibleState is "hidden" or "veryhidden" or "veryHidden"
        );
    }

    // Fills the row, and counts its cells that are not empty and those that are numbers.
    private static (int Cells, int Numbers) ReadRow(IExcelDataReader reader, string[] row)
    {
        int cells = 0;
        int numbers = 0;
        for (int i = 0; i < row.Length; i++)
        {
            object? value = reader.GetValue(i);
            row[i] = CellText(value);
            cells += row[i].Length > 0 ? 1 : 0;
            numbers += value is double or int ? 1 : 0;
        }

        return (cells, numbers);
    }

    private static string CellText(object? value) =>
        value switch
        {
            null or "" => "",
            double number => UnambiguousText(number),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            TimeSpan span => span.ToString(@"hh\:mm\:ss\.fffffff", CultureInfo.InvariantCulture),
            _ => Quoted(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    // With a fourth decimal, the point of 1.234 cannot be taken for a thousands mark.
    private static string UnambiguousText(double number)
    {
        string text = number.ToString(CultureInfo.InvariantCulture);
        bool hasThreeDecimals = text is [.., '.', _, _, _] && !text.Contains('E', StringComparison.Ordinal);
        return hasThreeDecimals ? text + "0" : text;
    }

    private static string Quoted(string text) =>
        $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private sealed record Sheet(string Name, Table Table, long Cells, long Numbers, bool IsHidden);
}
