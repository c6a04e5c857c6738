using System.Globalization;
using System.Security;
using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>Makes and opens small files of text and tables.</summary>
internal static class Typed
{
    public static Recording Open(string text, ReadOptions options = null, string name = "a.csv") =>
        EegFile.Open(name, Encoding.UTF8.GetBytes(text), options ?? new ReadOptions());

    public static string Refusal(string text, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Open(text, options)).Message;

    /// <summary>The samples in the file's own unit, channel by channel.</summary>
    public static double[][] Values(this Recording recording) =>
        [.. recording.Channels.Select((_, channel) => recording.Stored(channel))];

    public static string Lines(int count, Func<int, FormattableString> line) =>
        string.Concat(Enumerable.Range(0, count).Select(i => FormattableString.Invariant(line(i)) + "\n"));

    /// <summary>A zip whose entries are given as text or as bytes.</summary>
    public static byte[] Zip(params (string Name, object Content)[] entries) =>
        Opening.Zipped([
            .. entries.Select(entry =>
                (entry.Name, entry.Content as byte[] ?? Encoding.UTF8.GetBytes((string)entry.Content))
            ),
        ]);

    public static byte[] Gzipped(string text) => Opening.Gzipped(Encoding.UTF8.GetBytes(text));

    /// <summary>A workbook of sheets given as CSV, in which whatever reads as a number is stored as one.</summary>
    public static byte[] Xlsx(params (string Name, string Csv)[] sheets) => Xlsx("", sheets);

    /// <summary>The same, with these <c>mergeCell</c> elements in each sheet.</summary>
    public static byte[] Xlsx(string merges, params (string Name, string Csv)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text, string at) =>
            text.Length == 0 ? ""
            : double.TryParse(text, CultureInfo.InvariantCulture, out _) ? $"<c r=\"{at}\"><v>{text}</v></c>"
            : $"<c r=\"{at}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>";
        static string Rows(string csv) =>
            string.Concat(
                csv.TrimEnd('\n')
                    .Split('\n')
                    .Select(
                        (line, r) =>
                            $"<row r=\"{r + 1}\">{string.Concat(line.Split(',').Select((cell, c) => Cell(cell, $"{(char)('A' + c)}{r + 1}")))}</row>"
                    )
            );
        string Each(Func<string, int, string> element) =>
            string.Concat(sheets.Select((sheet, i) => element(sheet.Name, i + 1)));
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>{Each((name, i) => $"<sheet name=\"{name}\" sheetId=\"{i}\" r:id=\"r{i}\"/>")}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                    + Each(
                        (_, i) =>
                            $"<Relationship Id=\"r{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"
                    )
                    + "</Relationships>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i + 1}.xml",
                        (object)
                            $"<worksheet xmlns=\"{Main}\"><sheetData>{Rows(sheet.Csv)}</sheetData><mergeCells>{merges}</mergeCells></worksheet>"
                    )
            ),
        ]);
    }
}
