namespace Ictus.Cli.Shell;

/// <summary>Aligned columns that are never wrapped or cut. A column of numbers is aligned to the right.</summary>
internal sealed class TextTable(params string[] headings)
{
    /// <summary>What stands in a cell whose value is undefined.</summary>
    public const string Undefined = "n/a";

    private readonly List<string[]> rows = [];

    public static string Percent(double share) =>
        double.IsFinite(share) ? Invariant($"{share * 100:0.00}%") : Undefined;

    public static string Number(double? value, string format = "G6") =>
        value is { } number && double.IsFinite(number)
            ? number.ToString(format, System.Globalization.CultureInfo.InvariantCulture)
            : Undefined;

    public void Add(params string[] cells) => rows.Add([.. cells.Select(Terminal.Plain)]);

    public IEnumerable<string> Lines()
    {
        string[][] all =
        [
            [.. headings.Select(Terminal.Plain)],
            .. rows,
        ];
        int[] widths = [.. headings.Select((_, column) => all.Max(row => row[column].Length))];
        bool[] isNumeric = [.. headings.Select((_, column) => rows.All(row => IsNumberOrEmpty(row[column])))];
        string Pad(string cell, int column) =>
            isNumeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);

        return all.Select(row => string.Join("  ", row.Select(Pad)).TrimEnd());
    }

    private static bool IsNumberOrEmpty(string cell) =>
        cell is "" or Undefined || char.IsAsciiDigit(cell.TrimStart('-', '+').FirstOrDefault());
}
