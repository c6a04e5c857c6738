namespace Ictus.Formats;

/// <summary>
/// The TUH corpus's older <c>.tse</c> and <c>.tse_bi</c>: a table with a version in place of a header.
/// </summary>
internal static class TseFile
{
    private const int MaxLinesAbove = 10;

    private static readonly string[] Headings = ["start_time", "stop_time", "label", "confidence"];

    /// <summary>The lines with a header in place of the version; null if they are not those of such a file.</summary>
    public static string[]? WithHeader(string[] lines)
    {
        int index = Array.FindIndex(lines, 0, Math.Min(lines.Length, MaxLinesAbove), IsVersion);
        if (index < 0)
        {
            return null;
        }

        // A spreadsheet saves the file with its own separator.
        string firstRow = lines.Skip(index + 1).FirstOrDefault(line => line.Any(char.IsAsciiDigit), "");
        char separator = " ;,".FirstOrDefault(c => EventRow.Split(firstRow, c).Count >= Headings.Length - 1, ' ');
        string[] replaced = [.. lines];
        replaced[index] = string.Join(separator, Headings);
        return replaced;
    }

    private static bool IsVersion(string line) => NoteText.Words(line) is ["version", "tse", "v"];
}
