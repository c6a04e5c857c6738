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
        entries = WithFolderLevels(entries, options);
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
            .ToDictionary(entry => entry.FullPath, entry => entry.FileName);
        bool hasGroups = entries.Exists(entry => entry.Segment.Group is not null);
        if (!hasGroups && options.PatientLevel is null)
        {
            ColumnValues.WarnOfUnusedGroups(
                table.Table.Name,
                ColumnValues.PossibleGroups(table, table.Roles.Values),
                options
            );
        }

        if (!hasGroups && firstNames.Count < entries.Count)
        {
            return [.. entries.Select(entry => entry.Segment with { Group = firstNames[entry.FullPath] })];
        }

        return [.. entries.Select(entry => entry.Segment)];
    }

    // Levels count in the paths as the manifest has them.
    private static List<Entry> WithFolderLevels(List<Entry> entries, ReadOptions options)
    {
        if (options is { ClassLevel: null, PatientLevel: null or 0 })
        {
            return entries;
        }

        static string Relative(string path) => string.Join('/', path.Split('/').Where(part => part is not ("" or ".")));
        FolderLevel[] levels = FolderLevel.AllOf([.. entries.Select(entry => Relative(entry.FileName))]);
        (FolderLevel? classes, FolderLevel? patients) = FolderRoles.Given(levels, options);
        string[]? groups = patients?.GroupOfFile;
        Segment Describe(Segment segment, int i) =>
            segment with
            {
                Label = classes?.FolderOfFile[i] ?? segment.Label,
                Group = groups?[i] ?? segment.Group,
            };
        return [.. entries.Select((entry, i) => entry with { Segment = Describe(entry.Segment, i) })];
    }

    private static List<Entry> ReadEntries(LabelledTable table, ListedFiles files, ReadOptions options)
    {
        ColumnRoles roles = table.Roles;
        roles.ThrowIfNamedColumnMissing(table.Table.Name);
        if (roles.File is null)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                table.Table.Path,
                $"{table.Table.Name} has no column of files. Give it the heading \"file\". "
                    + $"Its headings are: {Table.List(roles.Headings)}"
            );
        }

        var parts = new PartColumns(table, options);
        int? rateColumn = roles.Rate;
        IEnumerable<int> numberColumns = rateColumn is { } rate ? parts.Columns.Append(rate) : parts.Columns;
        bool decimalComma = table.HasDecimalComma(numberColumns.Order(), options);
        table.WarnOfDoubt(options);
        roles.WarnOfOtherGroups(table.Table.Name);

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
            ReadOptions ofFile = options with { RateHz = options.RateHz ?? statedHz };
            IEnumerable<Segment> segments = labelled.ToSegments(ofFile, isOneOfMany: false, isLabelStated: true);
            entries.AddRange(segments.Select(segment => new Entry(segment, fullPath, name)));
        }

        return entries;
    }

    private sealed record Entry(Segment Segment, string FullPath, string FileName);
}
