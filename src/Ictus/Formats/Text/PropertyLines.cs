namespace Ictus.Formats;

/// <summary>
/// Reads the names and units of the channels from lines that begin with a key, as LabChart's <c>ChannelTitle=</c> and
/// <c>Range=</c> do. The key stands above the column of times, if there is one.
/// </summary>
internal static class PropertyLines
{
    private static readonly string[] NameStems = ["title", "name", "label", "channel"];

    /// <summary>A heading for each column, or null. With headings, the lines with keys are taken away.</summary>
    public static ColumnName[]? TakeNames(TableBody body, List<RowReader> lines)
    {
        if (lines.Count == 0 || !HasKey(lines[^1]))
        {
            return null;
        }

        Property[] properties =
        [
            .. lines
                .Where(line => HasKey(line) && line.Filled > 1 && line.Filled - body.Width is 0 or 1)
                .Select(line => new Property(line.Text(0).ToLowerInvariant(), line.Texts(line.Filled)[1..])),
        ];
        Property[] lists = Array.FindAll(properties, HoldsNames);
        Property? titles = Array.Find(lists, list =>
            NameStems.Any(stem => list.Key.Contains(stem, StringComparison.Ordinal))
        ) ?? Array.FindLast(lists, list => list.Cells.Length > 1);
        if (titles is null)
        {
            return null;
        }

        lines.RemoveAll(HasKey);
        Property[] aligned = Array.FindAll(properties, other => other.Cells.Length == titles.Cells.Length);
        ColumnName[] names =
        [
            .. titles.Cells.Select((title, i) => ColumnName.Parse(title).WithUnit(UnitOf(i, aligned))),
        ];
        return names.Length < body.Width ? [new ColumnName("time", ""), .. names] : names;
    }

    private static bool HasKey(RowReader line) => !line.HasCommentMark && line[0] is [_, .., (byte)'=' or (byte)':'];

    private static bool HoldsNames(Property property)
    {
        static bool IsName(string cell) =>
            cell.Any(char.IsLetter) && !char.IsAsciiDigit(cell[0]) && !ColumnName.IsUnit(cell);
        return !property.GivesUnits
            && property.Cells.All(IsName)
            && property.Cells.Distinct().Count() == property.Cells.Length;
    }

    // A unit of its own comes before that of the range, as in "2.000 mV".
    private static string UnitOf(int channel, Property[] properties)
    {
        string? stated = properties
            .Where(property => property.GivesUnits || ColumnName.IsVoltage(property.Cells[channel]))
            .Select(property => property.Cells[channel])
            .FirstOrDefault(cell => cell.Any(char.IsLetter));
        return stated
            ?? properties
                .Select(property => property.Cells[channel].Split(' ')[^1])
                .FirstOrDefault(ColumnName.IsVoltage)
            ?? "";
    }

    private sealed record Property(string Key, string[] Cells)
    {
        public bool GivesUnits => Key.StartsWith("unit", StringComparison.Ordinal);
    }
}
