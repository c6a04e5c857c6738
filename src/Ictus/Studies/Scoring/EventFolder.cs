using Ictus.Formats;

namespace Ictus.Studies;

/// <summary>
/// The seizures of each recording of a folder. Whatever form its annotations have, a recording goes by the name that a
/// search gives its event file.
/// </summary>
internal sealed class EventFolder
{
    private readonly SortedDictionary<string, EventList> lists = new(StringComparer.Ordinal);

    // The annotation files that have been read for a recording, and so do not stand for one of their own.
    private readonly HashSet<string> used = [];
    private readonly string folder;
    private readonly string[] files;
    private readonly ReadOptions reading;
    private readonly CancellationToken cancellation;

    private EventFolder(string folder, string otherSide, bool isReference, ReadOptions reading, RunOptions run)
    {
        this.folder = folder;
        this.reading = reading;
        cancellation = run.Cancellation;
        files = ListFiles(otherSide, isReference);
    }

    /// <summary>Paths within the folder, with forward slashes and in ordinal order.</summary>
    public IReadOnlyList<string> Names => [.. lists.Keys];

    public EventList this[string name] => lists[name];

    /// <summary>The marks of people and reviewers. Detections serve only where there is nothing else.</summary>
    public static EventFolder OfReferences(string folder, string detectionsFolder, ReadOptions reading, RunOptions run)
    {
        var references = new EventFolder(folder, detectionsFolder, isReference: true, reading, run);
        IReadOnlyList<AnnotatedFolder.Entry> recordings = references.AddRecordings();
        references.AddReviews();
        references.AddEventFiles();
        references.LeaveOutDetections();
        references.ThrowIfEmpty(recordings);
        return references;
    }

    public static EventFolder OfDetections(string folder, string referenceFolder, ReadOptions reading, RunOptions run)
    {
        var detections = new EventFolder(folder, referenceFolder, isReference: false, reading, run);
        detections.AddEventFiles();
        detections.ThrowIfEmpty(detections.lists.Count == 0 ? detections.AddRecordings() : []);
        return detections;
    }

    public static EventFolder OfReviews(string folder, string referenceFolder, ReadOptions reading, RunOptions run)
    {
        var reviews = new EventFolder(folder, referenceFolder, isReference: false, reading, run);
        reviews.AddReviews();
        if (reviews.lists.Count == 0)
        {
            throw new InputException(
                DiagnosticCodes.NothingInFolder,
                folder,
                $"{folder} holds no reviews. Their names end in {ReviewFile.Ending}."
            );
        }

        return reviews;
    }

    private string[] ListFiles(string otherSide, bool isReference)
    {
        string resolvedOtherSide = RecordingFiles.ResolveLinks(otherSide);
        return
        [
            .. RecordingFiles
                .AllUnder(folder, reading.WarningSink)
                .GroupBy(path => FolderIndex.FolderOf(Path.GetRelativePath(folder, path)))
                .Where(siblings => !IsExcluded(siblings.Key))
                .SelectMany(siblings => siblings),
        ];

        // BIDS keeps originals and results in folders of their own. The output of an earlier search is no reference.
        bool IsExcluded(string subfolder)
        {
            if (subfolder.Length == 0)
            {
                return false;
            }

            string path = Path.Combine(folder, subfolder);
            return subfolder is "derivatives" or "sourcedata"
                || RecordingFiles.ResolveLinks(path) == resolvedOtherSide
                || (isReference && ResumeRecord.AreKeptIn(path))
                || IsExcluded(FolderIndex.FolderOf(subfolder));
        }
    }

    private static bool IsNamedAsEvents(string path) =>
        EventFileNames.IsEventFile(path) && RecordingFiles.Extension(path) != ".json";

    private static bool IsPlainTsv(string path) =>
        RecordingFiles.Extension(path) == ".tsv" && !RecordingFiles.IsSidecar(path) && !EventFileNames.IsResult(path);

    // TUH's per-channel files have no name of their own kind.
    private static bool IsTuhTable(string path)
    {
        if (RecordingFiles.Extension(path) != ".csv")
        {
            return false;
        }

        try
        {
            using ByteSource source = ByteSource.Open(path);
            return EventText.TryReadLines(source) is { } lines && EventHeader.Find(lines) is { IsTuh: true };
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Of several files for one recording, the first in this order is read.
    private static int Preference(string path)
    {
        if (EventFileNames.HasEventsSuffix(path))
        {
            return -1;
        }

        return EventFileNames.TuhExtensions.TakeWhile(extension => extension != RecordingFiles.Extension(path)).Count();
    }

    private string NameOf(string path) =>
        Path.GetRelativePath(folder, EventFileNames.AsSearchNames(path)).Replace('\\', '/');

    private List<AnnotatedFolder.Entry> AddRecordings()
    {
        // Detections that are passed over are named once, by LeaveOutDetections.
        var finder = new SeizureFinder(reading) { SkipsDetections = true };
        var entries = new List<AnnotatedFolder.Entry>();
        DataFile[] all = [.. files.Select(path => DataFile.OnDisk(path, Path.GetRelativePath(folder, path)))];
        foreach (DataFile file in RecordingFiles.Among(all).Where(IsRecording))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                entries.Add(new AnnotatedFolder.Entry(file, finder.Examine(file.Place)));
            }
            catch (InputException exception)
            {
                lists.TryAdd(NameOf(file.Place), new EventList(file.Place) { Failure = exception });
            }
        }

        foreach ((DataFile file, RecordingMarks marks) in AnnotatedFolder.WithKnownSeizures(entries, folder, reading))
        {
            lists.TryAdd(NameOf(file.Place), EventList.Of(file.Place, marks, reading));
            used.Add(Path.GetFullPath(marks.Path));
        }

        return entries;

        static bool IsRecording(DataFile file) =>
            RecordingFiles.IsClinical(file.Name) && !EventFileNames.HasEventsSuffix(file.Name);
    }

    private void AddReviews()
    {
        foreach (string path in files.Where(ReviewFile.IsNamedLikeOne))
        {
            Add(ReviewFile.EventsPathOf(path), path);
        }

        // The accepted events may have been passed on without their review.
        foreach (string path in files.Where(path => path.EndsWith(ReviewFile.SeizuresEnding, StringComparison.Ordinal)))
        {
            Add(path[..^ReviewFile.SeizuresEnding.Length] + RecordingFiles.EventsEnding, path);
        }
    }

    private void AddEventFiles()
    {
        bool hasRecordings = files.Any(path =>
            RecordingFiles.IsClinical(path) && !EventFileNames.HasEventsSuffix(path)
        );
        string[] eventFiles = [.. files.Where(path => IsNamedAsEvents(path) || IsTuhTable(path)).OrderBy(Preference)];
        if (eventFiles.Length == 0 && !hasRecordings && lists.Count == 0)
        {
            eventFiles = [.. files.Where(IsPlainTsv)];
        }

        // Where the recordings are present, a summary speaks only for those that exist.
        foreach (string path in eventFiles)
        {
            if (!EventFileNames.IsSummary(path))
            {
                Add(path, path);
            }
            else if (!hasRecordings && SummaryFile.TryRead(DataFile.OnDisk(path)) is { } summary)
            {
                AddSummary(summary);
            }
        }
    }

    private void AddSummary(SummaryFile summary)
    {
        foreach (string file in summary.Files)
        {
            string name = NameOf(Path.Combine(FolderIndex.FolderOf(summary.Path), file));
            lists.TryAdd(name, EventList.Read(summary.Path, () => summary.Read(file, reading)));
        }
    }

    private void Add(string eventsPath, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        string name = NameOf(eventsPath);
        if (!lists.ContainsKey(name) && !used.Contains(Path.GetFullPath(path)))
        {
            lists[name] = EventList.Read(path, () => EventFile.Read(path, reading));
        }
    }

    // A file that only looks like detections may be a person's, unless it lies among reviews.
    private void LeaveOutDetections()
    {
        bool hasReviews = files.Any(ReviewFile.IsNamedLikeOne);
        string[] detections =
        [
            .. lists
                .Where(list => list.Value.AreDetections && (hasReviews || !list.Value.Seizures.IsAuthorGuessed))
                .Select(list => list.Key),
        ];
        if (detections.Length > 0 && detections.Length < lists.Count)
        {
            reading.Warn(
                DiagnosticCodes.DetectionsPassedOver,
                folder,
                $"{folder}: {detections.Length} of the recordings have only detections that nobody has reviewed, "
                    + $"and were left out: {NameList.Abridged(detections)}"
            );
            Array.ForEach(detections, name => lists.Remove(name));
        }

        foreach (EventList list in lists.Values)
        {
            Authorship.WarnIfDetections(list.Seizures, list.Path, reading);
        }
    }

    private void ThrowIfEmpty(IReadOnlyList<AnnotatedFolder.Entry> recordings)
    {
        if (lists.Count > 0)
        {
            return;
        }

        if (recordings.Count > 0)
        {
            throw AnnotatedFolder.NothingMarked(folder, recordings);
        }

        throw new InputException(
            DiagnosticCodes.NothingInFolder,
            folder,
            $"{folder} holds no event files. Their names end in _events.tsv."
        );
    }
}
