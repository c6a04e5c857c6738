using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a recording from a sheet of an Excel workbook, laid out as in a text file.</summary>
internal static class SheetRecording
{
    public static RecordingFormat Format { get; } =
        new()
        {
            Name = ".xlsx",
            Extensions = [".xlsx"],
            Recognise = head => head.ZipEntryNames.Contains("xl/workbook.xml") ? FormatMatch.Certain : FormatMatch.No,
            Open = (source, options) => Read(source.Name, source.ToArray(), options),
        };

    /// <summary>Reads the bytes of a file that messages call <paramref name="name"/>.</summary>
    public static Recording Read(string name, byte[] bytes, ReadOptions options)
    {
        var warnings = new List<Diagnostic>();
        TableChannel[] channels = SignalTable.Read(Workbook.Open(name, bytes, options, warnings), options, warnings);
        return new TableRecording(name, "xlsx", channels, warnings);
    }
}
