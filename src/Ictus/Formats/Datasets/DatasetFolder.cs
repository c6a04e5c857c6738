using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Opens a data set of segments: a folder, a zip, a manifest, or a table with a segment in each row.</summary>
public static class DatasetFolder
{
    /// <summary>
    /// Lists the segments in an order that is the same on every system. Their classes come from a manifest, from the names of
    /// sub-folders or inner zips, from the file names of Bonn and Bern, or from a label column; where nothing tells them, labels are empty.
    /// A file is read when its segment is, on any thread, and gives its EEG channels with voltages in µV.
    /// </summary>
    /// <param name="path">The folder or file. One recording gives one segment without a label.</param>
    /// <param name="options">How to read the files, and where warnings go.</param>
    /// <exception cref="InputException">The path holds no segments, or is damaged, ambiguous or past a limit.</exception>
    public static Dataset Open(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        OptionException.ThrowIfNotPositive("rate", options.RateHz ?? 1);
        Segment[] segments = Labels.Tidy(
            path,
            HoldsFiles(path) ? ReadFiles(path, options) : ReadFile(DataFile.OnDisk(path), [], options),
            options
        );
        return new Dataset(segments, Labels.InOrder(segments.Select(segment => segment.Label)));
    }

    /// <summary>Tells what a path holds from its names and headings, without reading any samples. A file with the heading <paramref name="feature"/> holds features.</summary>
    internal static InputKind KindOf(string path, ReadOptions? options = null, string? feature = null)
    {
        ReadOptions quiet = (options ?? new ReadOptions()) with { OnWarning = null, OnDiagnostic = null };
        if (!HoldsFiles(path))
        {
            return !DataFile.CanPeek(path) ? InputKind.Recording
                : FeatureFile.IsParquet(path) ? InputKind.FeatureTable
                : LabelledTable.Peek(DataFile.OnDisk(path), quiet, feature) is var table
                && table?.Roles.Headings.Contains(feature) == true
                    ? InputKind.FeatureTable
                : KindOf(table);
        }

        var listing = Listing.Of(path, quiet);
        if (listing.Index is { } index)
        {
            return KindOf(LabelledTable.Peek(index, quiet, neighbours: listing.Files));
        }

        // Folders named for their classes beat annotations within the files; other folders may be patients.
        string[] classes = [.. FolderClasses.Assign(path, listing.Files, quiet).Select(file => file.Label).Distinct()];
        return !classes.Any(Labels.IsTelling) && AnnotatedFolder.Holds(path) ? InputKind.AnnotatedRecordings
            : classes is not ([] or [""]) ? InputKind.Segments
            : listing.Files.Count == 1 && File.Exists(path) ? InputKind.Recording
            : InputKind.Unlabelled;
    }

    private static InputKind KindOf(LabelledTable? table) =>
        table?.Contents switch
        {
            TableContents.Features => InputKind.FeatureTable,
            TableContents.Files or TableContents.Segments => table.LabelColumn is null
                ? InputKind.Unlabelled
                : InputKind.Segments,
            _ => InputKind.Recording,
        };

    private static bool HoldsFiles(string path) => Directory.Exists(path) || Archive.IsOne(path);

    private static Segment[] ReadFiles(string path, ReadOptions options)
    {
        var listing = Listing.Of(path, options);
        if (listing.Index is { } index)
        {
            return ReadFile(index, listing.Files, options);
        }

        Segment[] segments =
        [
            .. FolderClasses
                .Assign(path, listing.Files, options)
                .Select(entry => entry.File.ToSegment(entry.Label, options) with { Group = entry.Group }),
        ];
        return segments.Length > 0 ? segments : throw new InputException($"{path} holds no recordings.");
    }

    private static Segment[] ReadFile(DataFile file, IReadOnlyList<DataFile> neighbours, ReadOptions options)
    {
        if (!file.IsPacked && !DataFile.CanPeek(file.Place))
        {
            return File.Exists(file.Place)
                ? [file.ToSegment("", options)]
                : throw new InputException(RecordingFiles.Missing(file.Place));
        }

        return LabelledTable
            .Peek(file, options with { OnWarning = null, OnDiagnostic = null }, neighbours: neighbours)
            ?.Contents switch
        {
            TableContents.Files => Manifest.Read(
                LabelledTable.Read(file, options, neighbours: neighbours),
                file,
                neighbours,
                options
            ),
            TableContents.Segments => SegmentRows.Read(LabelledTable.Read(file, options), options),
            TableContents.Features => throw new InputException(
                $"{file.Place} is a table of features, and holds no samples. Give the recordings that it was made from."
            ),
            _ => [file.ToSegment("", options)],
        };
    }
}
