using System.Globalization;
using System.Security;
using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Tests.Formats;

/// <summary>Makes and opens small files of text and tables.</summary>
internal static class Typed
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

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
        string Each(Func<string, int, string> element) =>
            string.Concat(sheets.Select((sheet, i) => element(sheet.Name, i + 1)));
        string list = Each((name, i) => $"""<sheet name="{name}" sheetId="{i}" r:id="r{i}"/>""");
        string links = Each(
            (_, i) => $"""<Relationship Id="r{i}" Type="{Relations}/worksheet" Target="worksheets/sheet{i}.xml"/>"""
        );
        object Sheet(string csv) =>
            $"""
                <worksheet xmlns="{Main}">
                <sheetData>{string.Concat(csv.TrimEnd('\n').Split('\n').Select(RowXml))}</sheetData>
                <mergeCells>{merges}</mergeCells>
                </worksheet>
                """;

        return Zip([
            (
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{list}</sheets></workbook>"""
            ),
            ("xl/_rels/workbook.xml.rels", $"""<Relationships xmlns="{Package}">{links}</Relationships>"""),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i + 1}.xml", Sheet(sheet.Csv))),
        ]);
    }

    private static string RowXml(string line, int row)
    {
        IEnumerable<string> cells = line.Split(',').Select((cell, c) => CellXml(cell, $"{(char)('A' + c)}{row + 1}"));
        return $"""<row r="{row + 1}">{string.Concat(cells)}</row>""";
    }

    private static string CellXml(string text, string address)
    {
        if (text.Length == 0)
        {
            return "";
        }

        return double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? $"""<c r="{address}"><v>{text}</v></c>"""
            : $"""<c r="{address}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""";
    }
}
