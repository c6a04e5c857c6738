using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Ictus.Formats;

/// <summary>Gives a sheet of an .xlsx file as a table, so that one set of rules reads both sheets and text.</summary>
internal static class Workbook
{
    /// <summary>The sheet that <see cref="ReadOptions.Variable"/> names, or else the only one that holds a table.</summary>
    public static Table Open(string name, byte[] bytes, ReadOptions options, List<string> warnings)
    {
        List<Sheet> sheets = ReadSheets(name, bytes).FindAll(sheet => sheet.Cells > 0);
        if (options.Variable is { } wanted)
        {
            return sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))?.Table
                ?? throw new OptionException(
                    $"{name}: {Spelling.Unknown("sheet", wanted, sheets.Select(sheet => sheet.Name))}"
                );
        }

        // Notes have few cells and hardly any numbers.
        Sheet largest = sheets.MaxBy(sheet => (sheet.Numbers > 0, sheet.Cells))
            ?? throw new InputException($"{name} is empty.");
        List<Sheet> tables = sheets.FindAll(sheet =>
            sheet == largest || sheet.Numbers >= Math.Min(50, Math.Max(1, largest.Numbers / 2))
        );
        if (tables.Count > 1)
        {
            throw new InputException(
                $"{name} has several sheets of data: {string.Join(", ", tables.Select(sheet => sheet.Name))}. Choose one with --variable NAME."
            );
        }

        if (sheets.Count > 1)
        {
            warnings.Add($"{name}: read the sheet {Table.Quote(largest.Name)}. Choose another with --variable NAME.");
        }

        return largest.Table;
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
                sheets.Add(
                    ReadSheet(reader.ResultsCount > 1 ? $"{name}, sheet {Table.Quote(reader.Name)}" : name, reader)
                );
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception exception) when (exception is not (InputException or OutOfMemoryException))
        {
            // The package reports a damaged file with whichever exception its parsing runs into.
            throw new InputException($"{name} is not a workbook that can be read: {exception.Message}", exception);
        }
    }

    private static Sheet ReadSheet(string name, IExcelDataReader reader)
    {
        Limits.CheckSamplesHeld((double)reader.RowCount * reader.FieldCount, name, SampleColumns.TooLongAdvice);
        var text = new MemoryStream();
        long cells = 0,
            numbers = 0;
        using (var writer = new StreamWriter(text, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" })
        {
            string[] row = new string[reader.FieldCount];
            var merged = new MergedCells(reader.MergeCells ?? []);
            int emptyRows = 0;
            bool followsNumbers = false;
            while (reader.Read())
            {
                (long cellsBefore, long numbersBefore) = (cells, numbers);
                for (int i = 0; i < row.Length; i++)
                {
                    object? value = reader.GetValue(i);
                    row[i] = Spell(value);
                    cells += row[i].Length > 0 ? 1 : 0;
                    numbers += value is double or int ? 1 : 0;
                }

                merged.Fill(row, hasNumbers: numbers > numbersBefore);
                if (cells == cellsBefore)
                {
                    emptyRows++;
                    continue;
                }

                // Between numbers an empty row is a row of missing ones, as it is once the sheet is saved as text. Elsewhere it is a blank line.
                string empty =
                    followsNumbers && numbers > numbersBefore ? "\"\"" + new string('\t', row.Length - 1) : "";
                for (; emptyRows > 0; emptyRows--)
                {
                    writer.WriteLine(empty);
                }

                writer.WriteLine(string.Join('\t', row));
                followsNumbers = numbers > numbersBefore;
            }
        }

        return new Sheet(
            reader.Name,
            new Table(name, new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length), (byte)'\t', "row"),
            cells,
            numbers
        );
    }

    private static string Spell(object? value) =>
        value switch
        {
            null or "" => "",

            // With a fourth decimal, 1.234 cannot be taken for a thousand and more.
            double number => number.ToString(CultureInfo.InvariantCulture) is var text
            && text is [.., '.', _, _, _]
            && !text.Contains('E', StringComparison.Ordinal)
                ? text + "0"
                : text,
            DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            TimeSpan span => span.ToString(@"hh\:mm\:ss\.fffffff", CultureInfo.InvariantCulture),
            _ =>
                $"\"{Convert.ToString(value, CultureInfo.InvariantCulture)?.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        };

    private sealed record Sheet(string Name, Table Table, long Cells, long Numbers);
}
