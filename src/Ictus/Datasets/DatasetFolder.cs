using Ictus.Datasets;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Opens a data set of segments: a folder, a zip, a manifest, a table of segments or an array of epochs.</summary>
public static class DatasetFolder
{
    /// <summary>
    /// Lists the segments in an order that is the same on every system. Their classes come from a manifest, from the
    /// names of sub-folders or inner zips, from the file names of Bonn and Bern, or from a label column. Without any of
    /// these, labels are empty. A file is read when its segment is, on any thread, and gives its EEG channels in µV.
    /// </summary>
    /// <param name="path">The folder or file. One recording gives one segment without a label.</param>
    /// <param name="options">How to read the files, and where warnings go.</param>
    /// <exception cref="InputException">It holds no segments, or is damaged, ambiguous or past a limit.</exception>
    public static Dataset Open(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        OptionException.ThrowIfNotPositive("rate", options.RateHz ?? 1);
        Segment[] found = Listing.IsFolderOrZip(path)
            ? ReadFolder(path, options)
            : ReadFile(DataFile.OnDisk(path), [], options);

        var labels = new SpellingMerger(path, "label", options);
        var groups = new SpellingMerger(path, "group", options);
        Segment[] segments = Array.ConvertAll(found, segment =>
            segment with
            {
                Label = labels.Merge(segment.Label),
                Group = segment.Group is null ? null : groups.Merge(segment.Group),
            }
        );
        return new Dataset(segments, ClassLabels.InOrder(segments.Select(segment => segment.Label)));
    }

    private static Segment[] ReadFolder(string path, ReadOptions options)
    {
        var listing = Listing.Of(path, options);
        if (listing.Index is { } index)
        {
            return ReadFile(index, listing.Files, options);
        }

        if (options.GroupColumn is not null || options.TableKind is not null)
        {
            options.Warn(
                DiagnosticCodes.DatasetOptionUnused,
                path,
                $"{path} has no manifest, so what was said of a table's rows or groups has no effect. "
                    + $"For folders, give {TableMentions.ClassLevel} and {TableMentions.PatientLevel}."
            );
        }

        LabelledFile[] files = FolderClasses.Assign(path, listing.Files, options);
        if (files.Length == 0)
        {
            throw new InputException(DiagnosticCodes.EmptyDataset, path, $"{path} holds no recordings.");
        }

        // The epochs of a class's only file must be split across folds, or the class could not be learnt.
        Dictionary<string, int> filesOfClass = files.CountBy(file => file.Label).ToDictionary();
        bool areClassesStated = options.ClassLevel is not null || filesOfClass.Keys.Any(ClassLabels.IsKnownClass);
        bool groupsByFile = filesOfClass.Values.Min() > 1;
        return [.. files.SelectMany(file => file.ToSegments(options, groupsByFile, areClassesStated))];
    }

    private static Segment[] ReadFile(DataFile file, IReadOnlyList<DataFile> neighbours, ReadOptions options)
    {
        if (!file.IsPacked && !File.Exists(file.Place))
        {
            throw RecordingFiles.NotFound(file.Place);
        }

        bool canPeek = file.IsPacked || DataFile.CanPeek(file.Place);
        LabelledTable? start = canPeek ? LabelledTable.Peek(file, options, neighbours: neighbours) : null;
        switch (start?.Contents)
        {
            case TableContents.Files:
                var table = LabelledTable.Read(file, options, neighbours: neighbours);
                return Manifest.Read(table, file, neighbours, options);
            case TableContents.Segments:
                return SegmentRows.Read(LabelledTable.Read(file, options), options);
            case TableContents.Features:
                throw new InputException(
                    DiagnosticCodes.WrongKind,
                    file.Place,
                    $"{file.Place} is a table of features, and holds no samples. "
                        + $"Give the recordings that it was made from."
                );
            default:
                var alone = new LabelledFile(file, Label: "", Group: null);
                return canPeek
                    ? [.. alone.ToSegments(options, isOneOfMany: false, isLabelStated: false)]
                    : [alone.ToSegment(options)];
        }
    }
}
