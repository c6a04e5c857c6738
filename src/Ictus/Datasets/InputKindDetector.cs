using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Tells what a path holds from its names and headings, without reading samples or giving warnings.</summary>
internal static class InputKindDetector
{
    /// <summary>A table with the heading <paramref name="feature"/> holds features, with or without labels.</summary>
    public static InputKind Detect(string path, ReadOptions? options = null, string? feature = null)
    {
        ReadOptions quiet = (options ?? new ReadOptions()).WithoutWarnings();
        return Listing.IsFolderOrZip(path) ? OfFolder(path, quiet) : OfFile(path, quiet, feature);
    }

    /// <summary>The same options for a first look at a file, whose warnings come when it is read.</summary>
    public static ReadOptions WithoutWarnings(this ReadOptions options) =>
        options with
        {
            OnWarning = null,
            OnDiagnostic = null,
            Strict = false,
        };

    private static InputKind OfFile(string path, ReadOptions options, string? feature)
    {
        if (!DataFile.CanPeek(path))
        {
            return InputKind.Recording;
        }

        if (TableFile.IsParquet(path))
        {
            return InputKind.FeatureTable;
        }

        if (OfEpochs(DataFile.OnDisk(path), options) is { } epochs)
        {
            return epochs;
        }

        var table = LabelledTable.Peek(DataFile.OnDisk(path), options, feature);
        bool hasFeature = options.TableKind is null && table is not null && table.Roles.Headings.Contains(feature);
        return hasFeature ? InputKind.FeatureTable : OfTable(table, options);
    }

    private static InputKind OfFolder(string path, ReadOptions options)
    {
        var listing = Listing.Of(path, options);
        if (listing.Index is { } index)
        {
            return OfTable(LabelledTable.Peek(index, options, neighbours: listing.Files), options);
        }

        // Folders named like classes take precedence over annotations. Other folders may be patients.
        string[] classes = [.. FolderClasses.Assign(path, listing.Files, options).Select(f => f.Label).Distinct()];
        bool hasClasses = options.ClassLevel is not null || classes.Any(ClassLabels.IsKnownClass);
        if (!hasClasses && AnnotatedFolder.Holds(path, options))
        {
            return InputKind.AnnotatedRecordings;
        }

        if (classes is not ([] or [""]))
        {
            return InputKind.Segments;
        }

        if (listing.Files is [var first, ..] && OfEpochs(first, options) is { } epochs)
        {
            return epochs;
        }

        bool isZipOfOneFile = listing.Files.Count == 1 && File.Exists(path);
        return isZipOfOneFile ? InputKind.Recording : InputKind.Unlabelled;
    }

    private static InputKind? OfEpochs(DataFile file, ReadOptions options) =>
        EpochFile.TryList(file, options) switch
        {
            null => null,
            var epochs when epochs.Any(epoch => epoch.Label.Length > 0) => InputKind.Segments,
            _ => InputKind.Unlabelled,
        };

    private static InputKind OfTable(LabelledTable? table, ReadOptions options) =>
        table switch
        {
            null or { Contents: TableContents.Samples } => InputKind.Recording,
            { Contents: TableContents.Features } => InputKind.FeatureTable,
            { Contents: TableContents.Files } when options.ClassLevel is not null => InputKind.Segments,
            { LabelColumn: null } when options.LabelColumn is null => InputKind.Unlabelled,
            _ => InputKind.Segments,
        };
}
