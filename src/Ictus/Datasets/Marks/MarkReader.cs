using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads each of the places in which a recording's seizures may be stated. It reads each summary once, and is for one
/// thread. Warnings come with what is read, since only those of the place that is used matter.
/// </summary>
/// <param name="options">What the files leave open.</param>
/// <param name="tree">The files to look among, if some lie in archives; null to look on disk.</param>
internal sealed class MarkReader(ReadOptions options, IReadOnlyList<DataFile>? tree)
{
    private readonly FolderIndex index = new(tree);
    private readonly FolderIndex onDisk = new(null);
    private readonly Dictionary<string, SummaryFile[]> summariesByFolder = [];

    /// <summary>Its own event file and those that it inherits, the nearest first.</summary>
    public IEnumerable<string> EventFilesOf(string recording) =>
        index
            .PathsNamed(FolderIndex.FolderOf(recording), EventsNames(recording))
            .Concat(InheritedEvents.Of(recording, index))
            .Distinct();

    /// <summary>Whether opening a recording would mean unpacking it.</summary>
    public bool IsCompressed(string recording) =>
        index.FileAt(recording).IsPacked || recording.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    public RecordingMarks InFile(string path) => Collect(MarksSource.OtherFile, path, reading =>
        {
            using ByteSource source = index.FileAt(path).Open();
            return EventFile.Read(source, reading);
        })!;

    /// <summary>A table with the recording's own name, as in the TUH corpus.</summary>
    public RecordingMarks? InNamesake(string recording)
    {
        string folder = FolderIndex.FolderOf(recording);
        string stem = StemOf(recording);
        string[] tuhNames = [.. EventFileNames.TuhExtensions.Select(extension => stem + extension)];
        if (index.PathsNamed(folder, tuhNames).FirstOrDefault() is { } tuhFile)
        {
            return InFile(tuhFile);
        }

        // Files with these names may also hold exported samples, so their content decides.
        return index
            .PathsNamed(folder, stem + ".tsv", stem + ".csv")
            .Select(InTable)
            .FirstOrDefault(marks => marks is not null);
    }

    /// <summary>A summary in the recording's folder or the one above.</summary>
    public RecordingMarks? InSummary(string recording)
    {
        string folder = FolderIndex.FolderOf(recording);
        if (InSummaries(folder, recording) is { } marks)
        {
            return marks;
        }

        return index.ParentOf(folder) is { } parent ? InSummaries(parent, recording) : null;
    }

    public RecordingMarks? InOwnAnnotations(string path)
    {
        using Recording? recording = OpenIfClinical(path);
        if (recording is not { CanHoldAnnotations: true })
        {
            return null;
        }

        var warnings = new List<Diagnostic>();
        return RecordingNotes.Read(recording, options.WarningTo(warnings.Add)) with { Warnings = warnings };
    }

    public RecordingMarks? InReviewBeside(string recording) =>
        index.PathsNamed(FolderIndex.FolderOf(recording), ReviewNames(recording)).Select(InReview).FirstOrDefault();

    /// <summary>The review, or else a person's event file, in a folder with the same tree as the recordings.</summary>
    public RecordingMarks? InEventsFolder(string recording, string eventsFolder)
    {
        // The root of the recordings is not known, so the longest end of the path that is there decides.
        string[] parts = FolderIndex.FolderOf(Path.GetFullPath(recording)).Split(Path.DirectorySeparatorChar);
        for (int skipped = 1; skipped <= parts.Length; skipped++)
        {
            string folder = Path.Combine([eventsFolder, .. parts[skipped..]]);
            if (onDisk.PathsNamed(folder, ReviewNames(recording)).FirstOrDefault() is { } review)
            {
                return InReview(review);
            }

            if (onDisk.PathsNamed(folder, EventsNames(recording)).FirstOrDefault() is { } events)
            {
                return InFile(events) is { AreDetections: false } marks ? marks : null;
            }
        }

        return null;
    }

    private static string StemOf(string path) => RecordingFiles.Stem(Path.GetFileName(path));

    // A search keeps the whole name where a.edf and a.bdf would both give a_events.tsv.
    private static string[] EventsNames(string recording) =>
        [
            RecordingFiles.EventsPath(Path.GetFileName(recording)),
            StemOf(recording) + RecordingFiles.EventsEnding,
            Path.GetFileName(recording) + RecordingFiles.EventsEnding,
        ];

    private static string[] ReviewNames(string recording) => [.. EventsNames(recording).Select(ReviewFile.PathFor)];

    private RecordingMarks InReview(string path) => InFile(path) with { Source = MarksSource.Review };

    private RecordingMarks? InTable(string path) => Collect(MarksSource.OtherFile, path, reading =>
        {
            using ByteSource source = index.FileAt(path).Open();
            return EventSource.TryRead(source, reading) is { Recordings: [var only] } ? only.Seizures : null;
        });

    private RecordingMarks? InSummaries(string folder, string recording)
    {
        SummaryFile[] summaries = SummariesIn(folder);
        string stem = StemOf(recording);
        foreach (SummaryFile summary in summaries)
        {
            if (
                summary.Files.FirstOrDefault(file => StemOf(file).Equals(stem, StringComparison.OrdinalIgnoreCase)) is
                { } file
            )
            {
                using Recording? opened = summary.HasClockTimes ? OpenIfClinical(recording) : null;
                return Collect(MarksSource.OtherFile, summary.Path, reading => summary.Read(file, reading, opened));
            }
        }

        string? patient = Patients.InName(recording);
        if (
            patient is null
            || Array.Find(summaries, summary => summary.ListsOnlySeizuresOf(patient)) is not { } partial
        )
        {
            return null;
        }

        MessageText text =
            $"{recording}: its summary lists only recordings with seizures and leaves this one out, "
            + $"so it was taken to have none.";
        return new RecordingMarks(MarksSource.OtherFile, new SeizureList([], null))
        {
            Path = partial.Path,
            Warnings = [new Diagnostic(DiagnosticCodes.NotInSummary, recording, text)],
        };
    }

    private SummaryFile[] SummariesIn(string folder)
    {
        if (!summariesByFolder.TryGetValue(folder, out SummaryFile[]? summaries))
        {
            IEnumerable<DataFile> files = index.PathsIn(folder).Where(EventFileNames.IsSummary).Select(index.FileAt);
            summaries = [.. files.Select(SummaryFile.TryRead).OfType<SummaryFile>()];
            summariesByFolder[folder] = summaries;
        }

        return summaries;
    }

    private Recording? OpenIfClinical(string path)
    {
        DataFile file = index.FileAt(path);
        if (!RecordingFiles.IsClinical(file.Name))
        {
            using ByteSource source = file.Open();
            if (!RecordingFormats.BuiltIn.IsClinical(source))
            {
                return null;
            }
        }

        return file.OpenRecording(options.ForAnnotations());
    }

    private RecordingMarks? Collect(MarksSource source, string path, Func<ReadOptions, SeizureList?> read)
    {
        var warnings = new List<Diagnostic>();
        SeizureList? seizures = read(options.WarningTo(warnings.Add));
        return seizures is null ? null : new RecordingMarks(source, seizures) { Path = path, Warnings = warnings };
    }
}
