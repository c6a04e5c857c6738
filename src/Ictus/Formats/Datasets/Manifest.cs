using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a list of files with their labels and, optionally, their groups, rates and parts.</summary>
internal static class Manifest
{
    /// <summary>A file that is not there gives a segment that cannot be read, like any other bad file.</summary>
    public static Segment[] Read(
        LabelledTable table,
        DataFile manifest,
        IReadOnlyList<DataFile> neighbours,
        ReadOptions options
    )
    {
        var finder = new ListedFiles(manifest, neighbours);
        var parts = new PartColumns(table, options);
        ColumnRoles roles = table.Roles;
        int? rate = roles.Values.Cast<int?>().FirstOrDefault(column => roles.Names[column ?? 0].IsRate);
        bool decimalComma = table.HasDecimalComma(parts.Columns.Concat(new[] { rate }.OfType<int>()).Order(), options);
        var listed = new HashSet<(string, Interval?)>();
        var firstNames = new Dictionary<string, string>();
        var segments = new List<(Segment Segment, string File)>();
        table.WarnOfDoubt(options);
        roles.WarnOfOtherGroups(manifest.Place, options);
        foreach (RowReader row in table.Rows(options))
        {
            string name = (table.Required(row, roles.File) ?? "").Replace('\\', '/');
            DataFile file = finder.Find(name, table.Table.Place(row.Line));
            string place = file.IsPacked ? file.Place : Path.GetFullPath(file.Place);
            Interval? part = parts.Read(row, decimalComma);
            if (!listed.Add((place, part)))
            {
                throw table.Table.Error(
                    row.Line,
                    $"{Table.Quote(name)} is listed a second time, and would be tested on after it was trained on. Keep one of its rows."
                );
            }

            firstNames.TryAdd(place, name);
            double rateHz = rate is { } column ? table.Number(row, column, decimalComma) : double.NaN;
            ReadOptions own = options with { RateHz = options.RateHz ?? (rateHz > 0 ? rateHz : null) };
            segments.Add(
                (
                    file.ToSegment(table.Required(row, table.LabelColumn) ?? "", own, part) with
                    {
                        Name = name,
                        Group = table.Required(row, roles.Group),
                    },
                    firstNames[place]
                )
            );
        }

        if (neighbours.Count > 0)
        {
            options.Warn(
                Invariant(
                    $"{manifest.Place} lists the data set: {segments.Count} segments from the {neighbours.Count} files beside it."
                )
            );
        }

        // Parts of one file are alike, so they stay together.
        bool sharesFiles = roles.Group is null && firstNames.Count < segments.Count;
        return [.. segments.Select(row => sharesFiles ? row.Segment with { Group = row.File } : row.Segment)];
    }
}
