using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Tells what the rows of a <see cref="LabelledTable"/> are.</summary>
/// <param name="files">Where the files that it may name are looked for.</param>
/// <param name="options">How it is read.</param>
/// <param name="shareRead">How much of its file the table holds, from 0 to 1.</param>
internal sealed class TableKindDetector(ListedFiles files, ReadOptions options, double shareRead = 1)
{
    // No one notes more numbers than this about each file.
    private const int MostDetails = 16;

    // What manifests say of their files in numbers, and no one would take for a feature.
    private static readonly string[] DetailKeys =
    [
        "age",
        "sex",
        "gender",
        "seconds",
        "fold",
        "split",
        "run",
        "session",
        "channel",
        "channels",
        "nchannels",
        "nsamples",
        "year",
        "weight",
        "size",
    ];

    /// <summary>Whether headings that name neither a label nor a file stand over a segment in each row.</summary>
    public bool SeesBareSegments(Table table, string[] headings, RowStart body) =>
        SegmentRows.AreBare(headings, () => (table.MostRows(body, headings.Length) - 1) / shareRead, options);

    /// <summary>The contents, and a notice if they could as well be something else.</summary>
    public (TableContents Contents, string? Doubt) Judge(LabelledTable table, bool hasBareSegments)
    {
        ColumnRoles roles = table.Roles;
        bool hasNames = roles.File is { } file && table.Kinds[file] == CellKind.Word;
        if (SegmentRows.Recognises(roles, hasNames || hasBareSegments, options))
        {
            return (TableContents.Segments, null);
        }

        ColumnName[] numeric =
        [
            .. roles
                .Values.Where(column => table.Kinds[column] is not (CellKind.Word or CellKind.Clock))
                .Select(column => roles.Names[column]),
        ];
        ColumnName[] open = Array.FindAll(numeric, name =>
            !(name.IsRate || name.IsRemark || DetailKeys.Contains(name.Key) || PartColumns.Includes(name))
        );
        bool couldList = roles.File is not null && (hasNames || roles.Label is not null);
        if (couldList && open.Length == 0)
        {
            return (TableContents.Files, null);
        }

        ColumnName[] values = Array.FindAll(numeric, name => !ColumnName.Parse(name.Label).IsTime);
        bool hasChannels = 2 * values.Count(IsChannel) > values.Length && !CountFromF1(values),
            isTimed = roles.Headings.Any(heading => ColumnName.Parse(heading).IsTime);
        bool isSignal = roles.File is null && (hasChannels || (isTimed && !values.Any(FeatureNames.IsMeasure)));
        TableContents plain = roles.Label is null || isSignal ? TableContents.Samples : TableContents.Features;
        return couldList && !hasChannels && !open.All(FeatureNames.Includes)
            ? ListOr(plain, table, open)
            : (plain, null);
    }

    private static bool IsChannel(ColumnName name) =>
        ColumnName.Parse(name.Label) is var parsed
        && (
            ElectrodeLabel.Parse(parsed.Label) is not null
            || parsed.KeyWithoutNumber is "ch" or "chan" or "channel" or "eeg"
        );

    // These are electrodes too, but no one records just those.
    private static bool CountFromF1(ColumnName[] names) =>
        names.Index().All(name => name.Item.Key == Invariant($"f{name.Index + 1}"));

    // Numbers beside the names of files either describe those files or were measured in them.
    private (TableContents, string?) ListOr(TableContents plain, LabelledTable table, ColumnName[] open)
    {
        string[] names = [.. table.FirstCells(table.Roles.File ?? 0).Where(name => name.Length > 0)];
        bool namesFiles =
            ColumnRoles.NamesFile(table.Roles.Names[table.Roles.File ?? 0])
            || names.Any(RecordingFiles.HasDataExtension);
        bool repeats = names.Distinct().Count() < names.Length && !PartColumns.HasStart(table.Roles);
        if (!namesFiles || repeats || open.Length > MostDetails)
        {
            return (plain, null);
        }

        string place = table.Table.Name,
            columns = Table.List([.. open.Select(name => name.Label)]);
        bool areThere = names.Any(files.Has);
        return open.Any(FeatureNames.Includes)
                ? (
                    plain,
                    areThere
                        ? $"{place} is taken for a table of features. To read the files that it names instead, take out these columns: {columns}"
                        : null
                )
            : areThere
                ? (
                    TableContents.Files,
                    $"{place} is taken for a list of files, and these columns are passed over: {columns} If they are features, begin their names with \"feature_\"."
                )
            : (
                plain,
                $"{place}: the files that it names are not in its folder, so it is not taken for a list of them, and these columns are the features: {columns}"
            );
    }
}
