using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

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
        List<Entry> entries = ReadEntries(table, new ListedFiles(manifest, neighbours), options);
        if (neighbours.Count > 0)
        {
            options.Warn(
                DiagnosticCodes.ManifestUsed,
                manifest.Place,
                $"{manifest.Place} lists the data set: "
                    + $"{entries.Count} segments from the {neighbours.Count} files beside it."
            );
        }

        // Parts of one file are alike, so they stay in one fold.
        Dictionary<string, string> firstNames = entries
            .DistinctBy(entry => entry.FullPath)
            .ToDictionary(entry => entry.FullPath, entry => entry.Segment.Name);
        if (table.Roles.Group is null && firstNames.Count < entries.Count)
        {
            return [.. entries.Select(entry => entry.Segment with { Group = firstNames[entry.FullPath] })];
        }

        return [.. entries.Select(entry => entry.Segment)];
    }

    private static List<Entry> ReadEntries(LabelledTable table, ListedFiles files, ReadOptions options)
    {
        ColumnRoles roles = table.Roles;
        var parts = new PartColumns(table, options);
        int? rateColumn = roles.Rate;
        IEnumerable<int> numberColumns = rateColumn is { } rate ? parts.Columns.Append(rate) : parts.Columns;
        bool decimalComma = table.HasDecimalComma(numberColumns.Order(), options);
        table.WarnOfDoubt(options);
        roles.WarnOfOtherGroups(table.Table.Name, options);

        var entries = new List<Entry>();
        var listed = new HashSet<(string FullPath, Interval? Part)>();
        foreach (RowReader row in table.Rows(options))
        {
            string name = (table.Required(row, roles.File) ?? "").Replace('\\', '/');
            DataFile file = files.Find(name, table.Table.Place(row.Line));
            string fullPath = file.IsPacked ? file.Place : Path.GetFullPath(file.Place);
            Interval? part = parts.Read(row, decimalComma);
            if (!listed.Add((fullPath, part)))
            {
                throw table.Error(
                    row,
                    $"{Table.Quote(name)} is listed a second time, and would be tested on after it was trained on. "
                        + $"Keep one of its rows."
                );
            }

            double? statedHz = table.RateHz(row, rateColumn, decimalComma);
            string label = table.Required(row, table.LabelColumn) ?? "";
            string? group = table.Required(row, roles.Group);
            var labelled = new LabelledFile(file with { Name = name }, label, group, part);
            entries.Add(new Entry(labelled.ToSegment(options with { RateHz = options.RateHz ?? statedHz }), fullPath));
        }

        return entries;
    }

    private sealed record Entry(Segment Segment, string FullPath);
}
