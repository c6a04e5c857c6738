using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Finds the annotations of recordings. It reads each summary once, and is for one thread.</summary>
/// <param name="warn">Receives what was assumed.</param>
/// <param name="tree">The files to look among, if some lie in archives; null to look on disk.</param>
internal sealed class SeizureFinder(Action<Diagnostic>? warn, IReadOnlyList<DataFile>? tree = null)
{
    private readonly FolderIndex index = new(tree);
    private readonly Dictionary<string, EventSource[]> summariesByFolder = [];

    /// <summary>The seizures of a recording; null if nothing says whether it has any.</summary>
    public SeizureList? Find(string recording)
    {
        RecordingMarks marks = Examine(recording);
        return marks.IsStated ? marks.Seizures : null;
    }

    /// <summary>What is said of a recording's seizures, and where.</summary>
    public RecordingMarks Examine(string recording)
    {
        SeizureList? beside = InEventFile(recording) ?? InOtherFiles(recording);
        return beside is null ? InOwnAnnotations(recording) : new RecordingMarks(MarksSource.OtherFile, beside);
    }

    private static Recording? OpenIfEdf(DataFile file)
    {
        if (!RecordingFiles.IsClinical(file.Name))
        {
            using ByteSource source = file.Open();
            if (!RecordingFormats.BuiltIn.IsClinical(source))
            {
                return null;
            }
        }

        return file.OpenRecording(new ReadOptions());
    }

    private static string StemOf(string path) => RecordingFiles.Stem(Path.GetFileName(path));

    // The summary of chb24 is such a one.
    private static bool ListsOnlySeizuresOf(string patient, EventSource summary) =>
        summary.Recordings.Count > 1
        && summary.Recordings.All(entry => entry.Seizures.Seizures.Count > 0 && Patients.InName(entry.File) == patient);

    private static bool HaveSameTimes(SeizureList first, SeizureList second)
    {
        IEnumerable<Interval> firstTimes = first.Seizures.Select(seizure => seizure.Interval);
        return firstTimes.SequenceEqual(second.Seizures.Select(seizure => seizure.Interval));
    }

    private SeizureList? InEventFile(string recording)
    {
        string bidsName = RecordingFiles.EventsPath(Path.GetFileName(recording));
        string plainName = StemOf(recording) + RecordingFiles.EventsEnding;
        if (index.PathsNamed(FolderIndex.FolderOf(recording), bidsName, plainName).FirstOrDefault() is not { } path)
        {
            return null;
        }

        // Reviewed detections cannot be told from unreviewed ones, so the event file wins even if it may hold those.
        SeizureList events = ReadEventFile(path);
        bool isInDoubt = warn is not null && !Authorship.HasPersonsMark(events);
        if (isInDoubt && InOtherFiles(recording) is { } other && !HaveSameTimes(events, other))
        {
            Warn(
                DiagnosticCodes.DetectionsHideMarks,
                path,
                $"{path} is taken for the marked seizures of its recording, although a summary or another file "
                    + $"marks different ones. If it holds unreviewed detections, move it away."
            );
        }

        return events;
    }

    private SeizureList? InOtherFiles(string recording)
    {
        string folder = FolderIndex.FolderOf(recording);
        string stem = StemOf(recording);
        if (index.PathsNamed(folder, stem + ".csv_bi").FirstOrDefault() is { } tuhFile)
        {
            return ReadEventFile(tuhFile);
        }

        // Files with these names may also hold exported samples, so their content decides.
        foreach (string path in index.PathsNamed(folder, stem + ".tsv", stem + ".csv"))
        {
            if (TryRead(path) is { Recordings.Count: 1 } events)
            {
                return events.Recordings[0].Seizures;
            }
        }

        if (InSummaries(folder, recording) is { } seizures)
        {
            return seizures;
        }

        return index.ParentOf(folder) is { } parent ? InSummaries(parent, recording) : null;
    }

    private SeizureList? InSummaries(string folder, string recording)
    {
        EventSource[] summaries = SummariesIn(folder);
        string stem = StemOf(recording);
        foreach ((string file, SeizureList seizures) in summaries.SelectMany(summary => summary.Recordings))
        {
            if (StemOf(file).Equals(stem, StringComparison.OrdinalIgnoreCase))
            {
                return seizures;
            }
        }

        string? patient = Patients.InName(recording);
        if (patient is null || !summaries.Any(summary => ListsOnlySeizuresOf(patient, summary)))
        {
            return null;
        }

        Warn(
            DiagnosticCodes.NotInSummary,
            recording,
            $"{recording}: its summary lists only recordings with seizures and leaves this one out, "
                + $"so it was taken to have none."
        );
        return new SeizureList([], null);
    }

    private RecordingMarks InOwnAnnotations(string path)
    {
        using Recording? recording = OpenIfEdf(index.FileAt(path));
        if (recording is not { CanHoldAnnotations: true })
        {
            return new RecordingMarks(MarksSource.None, new SeizureList([], null));
        }

        SeizureList list = EventSource.Within(recording, warn);
        bool isStated =
            list.Seizures.Count > 0
            || recording.Annotations.Any(annotation => SeizureWords.IsBackground(annotation.Text));
        return new RecordingMarks(isStated ? MarksSource.OwnAnnotations : MarksSource.UnrelatedAnnotations, list);
    }

    private EventSource[] SummariesIn(string folder)
    {
        if (!summariesByFolder.TryGetValue(folder, out EventSource[]? summaries))
        {
            summaries =
            [
                .. index.PathsIn(folder).Where(EventFileNames.IsSummary).Select(TryRead).OfType<EventSource>(),
            ];
            summariesByFolder[folder] = summaries;
        }

        return summaries;
    }

    private SeizureList ReadEventFile(string path)
    {
        using ByteSource source = index.FileAt(path).Open();
        return EventFile.Read(source, warn);
    }

    private EventSource? TryRead(string path)
    {
        using ByteSource source = index.FileAt(path).Open();
        return EventSource.TryRead(source, warn);
    }

    private void Warn(string code, string path, MessageText text) => warn?.Invoke(new Diagnostic(code, path, text));
}
