using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>Tells what the rows of a <see cref="LabelledTable"/> are.</summary>
/// <param name="files">Where the files that it may name are looked for.</param>
/// <param name="options">How it is read.</param>
/// <param name="shareRead">How much of its file the table holds, from 0 to 1.</param>
internal sealed class TableKindDetector(ListedFiles files, ReadOptions options, double shareRead = 1)
{
    // With more columns of unknown numbers than this, a table is not a manifest.
    private const int MaxMetadataColumns = 16;

    // Numbers that manifests give about their files, and that are never features.
    private static readonly string[] MetadataKeys =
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

    public ListedFiles Files => files;

    /// <summary>Whether a heading is that of a number that describes a file, and is never a feature.</summary>
    public static bool IsMetadata(ColumnName name) =>
        name.IsRate || name.IsRemark || MetadataKeys.Contains(name.Key) || PartColumns.IsTimeOrDuration(name);

    /// <summary>Whether each row is a segment, judged by numbered headings without a label or a file.</summary>
    public bool HasBareSegments(Table table, string[] headings, RowStart body)
    {
        double EstimateRows() => (table.MostRows(body, headings.Length) - 1) / shareRead;
        return SampleHeadings.AreSamplesWithoutLabels(headings, EstimateRows, options);
    }

    /// <summary>The contents, and a warning if they could as well be something else.</summary>
    public (TableContents Contents, Diagnostic? Doubt) Detect(LabelledTable table, bool hasBareSegments)
    {
        if (options.TableKind is { } stated)
        {
            return (ContentsOf(stated), null);
        }

        ColumnRoles roles = table.Roles;
        bool hasRowNames = roles.File is { } file && table.Kinds[file] == CellKind.Word;
        if (SampleHeadings.AreSamples(roles, hasRowNames || hasBareSegments, options))
        {
            return (TableContents.Segments, null);
        }

        ColumnName[] numeric = [.. roles.Values.Where(table.IsNumeric).Select(column => roles.Names[column])];
        ColumnName[] unexplained = Array.FindAll(numeric, name => !IsMetadata(name));
        bool mayBeManifest = roles.File is not null && (hasRowNames || roles.Label is not null);

        // Without any row, the error that says so comes from the reader of manifests.
        if (mayBeManifest && (unexplained.Length == 0 || HasNoRowsOrFeatures(table, unexplained)))
        {
            return (TableContents.Files, null);
        }

        ColumnName[] values = Array.FindAll(numeric, name => !ColumnName.Parse(name.Label).IsTime);
        bool hasChannels = 2 * values.Count(IsChannel) > values.Length && !AreNumberedFeatures(values);
        bool hasTimes = roles.Headings.Any(heading => ColumnName.Parse(heading).IsTime);
        bool isSignal = roles.File is null && (hasChannels || (hasTimes && !values.Any(FeatureNames.IsMeasure)));
        TableContents contents = roles.Label is null || isSignal ? TableContents.Samples : TableContents.Features;
        if (mayBeManifest && !hasChannels && !unexplained.All(FeatureNames.IsStatedFeature))
        {
            return ManifestOr(contents, table, unexplained);
        }

        return (contents, null);
    }

    private static TableContents ContentsOf(TableKind kind) =>
        kind switch
        {
            TableKind.Files => TableContents.Files,
            TableKind.Segments => TableContents.Segments,
            _ => TableContents.Features,
        };

    private static bool HasNoRowsOrFeatures(LabelledTable table, ColumnName[] names) =>
        !table.FirstCells(0).Any() && !names.Any(FeatureNames.IsStatedFeature);

    private static bool IsChannel(ColumnName name)
    {
        var parsed = ColumnName.Parse(name.Label);
        return ElectrodeLabel.Parse(parsed.Label) is not null
            || parsed.KeyWithoutNumber is "ch" or "chan" or "channel" or "eeg";
    }

    // F1, F2 and F3 are electrodes too, but no one records just those.
    private static bool AreNumberedFeatures(ColumnName[] names) =>
        names.Index().All(name => name.Item.Key == Invariant($"f{name.Index + 1}"));

    // Numbers beside the names of files either describe those files or were measured in them.
    private (TableContents Contents, Diagnostic? Doubt) ManifestOr(
        TableContents otherwise,
        LabelledTable table,
        ColumnName[] unexplained
    )
    {
        int fileColumn = table.Roles.File!.Value;
        string[] names = [.. table.FirstCells(fileColumn).Where(name => name.Length > 0)];
        bool namesFiles =
            ColumnRoles.NamesFile(table.Roles.Names[fileColumn]) || names.Any(RecordingFiles.HasDataExtension);
        bool repeatsFiles = names.Distinct().Count() < names.Length && !PartColumns.HasStart(table.Roles);
        if (!namesFiles || repeatsFiles || unexplained.Length > MaxMetadataColumns)
        {
            return (otherwise, null);
        }

        string path = table.Table.Name;
        string columns = Table.List([.. unexplained.Select(name => name.Label)]);
        Diagnostic Guess(MessageText text) =>
            new(DiagnosticCodes.TableKindGuessed, table.Table.Path, text) { IsGuess = true };

        // One measure of quality is a note on the file, and not a table of one feature.
        bool filesExist = names.Any(files.Has);
        bool hasFeatures =
            unexplained.Any(FeatureNames.IsStatedFeature) || unexplained.Count(FeatureNames.IsMeasure) > 1;
        if (filesExist && hasFeatures)
        {
            Diagnostic takenForFeatures = Guess(
                $"{path} is taken for a table of features: {columns} "
                    + $"To read the files that it names instead, give {TableMentions.Table(TableKind.Files)}."
            );
            return (otherwise, takenForFeatures);
        }

        if (filesExist)
        {
            Diagnostic takenForManifest = Guess(
                $"{path} is taken for a list of files, and these columns are passed over: {columns} "
                    + $"If they are features, give {TableMentions.Table(TableKind.Features)}."
            );
            return (TableContents.Files, takenForManifest);
        }

        if (hasFeatures || unexplained.Any(FeatureNames.IsMeasure))
        {
            return (otherwise, null);
        }

        Diagnostic filesMissing = Guess(
            $"{path}: the files that it names are not in its folder, so it is not taken for a list of them, "
                + $"and these columns are the features: {columns} "
                + $"{TableMentions.Table(TableKind.Features)} says that this is meant."
        );
        return (otherwise, filesMissing);
    }
}
