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
        int[] widths = [.. headings.Select((_, c) => all.Max(row => row[c].Length))];
        bool[] isNumeric =
        [
            .. headings.Select(
                (_, c) =>
                    rows.All(row =>
                        row[c] is "" or Undefined || char.IsAsciiDigit(row[c].TrimStart('-', '+').FirstOrDefault())
                    )
            ),
        ];
        return all.Select(row =>
            string.Join(
                    "  ",
                    row.Select((cell, c) => isNumeric[c] ? cell.PadLeft(widths[c]) : cell.PadRight(widths[c]))
                )
                .TrimEnd()
        );
    }
}
