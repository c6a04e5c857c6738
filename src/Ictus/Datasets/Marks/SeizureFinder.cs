using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Chooses among the files that state a recording's seizures. A person's marks come before a review, and detections
/// hide neither. It is for one thread.
/// </summary>
/// <param name="options">What the files leave open, and where warnings go.</param>
/// <param name="tree">The files to look among, if some lie in archives; null to look on disk.</param>
internal sealed class SeizureFinder(ReadOptions options, IReadOnlyList<DataFile>? tree = null)
{
    // Files that describe the same seizures round their times differently.
    private const double SameTimeSeconds = 1;

    private readonly MarkReader reader = new(options, tree);

    /// <summary>Whether only a person's own marks count, and neither reviews nor detections.</summary>
    public bool WantsReference { get; init; }

    /// <summary>Whether detections are passed over in silence, even where there is nothing else.</summary>
    public bool SkipsDetections { get; init; }

    /// <summary>The full path of a file that is not to be used, because it is the one being scored.</summary>
    public string? IgnoredPath { get; init; }

    /// <summary>The seizures of a recording; null if nothing says whether it has any.</summary>
    public SeizureList? Find(string recording)
    {
        RecordingMarks marks = Examine(recording);
        return marks.IsStated ? marks.Seizures : null;
    }

    /// <summary>What is said of a recording's seizures, and where.</summary>
    public RecordingMarks Examine(string recording)
    {
        if (InEventsFolder(recording) is { } named)
        {
            return Use(named);
        }

        List<RecordingMarks> all = ReadAll(recording);
        RecordingMarks[] byPeople = [.. all.Where(marks => marks is { IsStated: true, AreDetections: false })];
        if (byPeople.Length == 0)
        {
            return Use(WithoutMarks(all));
        }

        // A file without seizures may hold the events of a task, or be a detector's that found none.
        RecordingMarks chosen = byPeople.FirstOrDefault(marks => marks.HasSeizures, byPeople[0]);
        IEnumerable<RecordingMarks> others = all.Where(marks =>
            marks != chosen && marks.IsStated && !IsSurelyDetected(marks)
        );
        foreach (RecordingMarks other in others.Where(other => !HaveSameTimes(chosen.Seizures, other.Seizures)))
        {
            WarnOfDisagreement(recording, chosen, other);
        }

        return Use(chosen);
    }

    private static bool IsSurelyDetected(RecordingMarks marks) =>
        marks.AreDetections && !marks.Seizures.IsAuthorGuessed;

    private static bool HaveSameTimes(SeizureList first, SeizureList second)
    {
        static bool AreSame(Seizure a, Seizure b)
        {
            double endSeconds = a.IsEndUnknown || b.IsEndUnknown ? 0 : a.Interval.EndSeconds - b.Interval.EndSeconds;
            return Math.Max(Math.Abs(a.OnsetSeconds - b.OnsetSeconds), Math.Abs(endSeconds)) <= SameTimeSeconds;
        }

        return first.Seizures.Count == second.Seizures.Count
            && first.Seizures.Zip(second.Seizures, AreSame).All(same => same);
    }

    private bool IsIgnored(RecordingMarks marks) =>
        IgnoredPath is not null && RecordingFiles.ResolveLinks(marks.Path) == IgnoredPath;

    private RecordingMarks? InEventsFolder(string recording)
    {
        if (options.EventsFolder is not { } folder || WantsReference)
        {
            return null;
        }

        RecordingFiles.ThrowIfMissing(folder);
        RecordingMarks? marks = reader.InEventsFolder(recording, folder);
        if (marks is null)
        {
            options.Warn(DiagnosticCodes.ReviewMissing, recording, $"{recording} has no review in {folder}.");
        }

        return marks;
    }

    private List<RecordingMarks> ReadAll(string recording)
    {
        var all = new List<RecordingMarks>();
        InputException? withoutTypes = null;
        bool AnyByPerson() => all.Exists(marks => marks is { IsStated: true, AreDetections: false });

        // Once a person's marks are found, the other places only serve as a check, and their faults do not matter.
        void Add(Func<RecordingMarks?> read)
        {
            try
            {
                if (read() is { } marks && !IsIgnored(marks))
                {
                    all.Add(marks);
                }
            }
            catch (InputException exception)
                when (AnyByPerson() || exception.Diagnostic.Code == DiagnosticCodes.EventTypeMissing)
            {
                withoutTypes ??= exception;
            }
        }

        foreach (string path in reader.EventFilesOf(recording).TakeWhile(_ => !AnyByPerson()))
        {
            Add(() => reader.InFile(path));
        }

        Add(() => reader.InNamesake(recording));
        Add(() => reader.InSummary(recording));
        bool hasMarkedSeizures = all.Exists(marks => marks is { HasSeizures: true, AreDetections: false });
        if (!hasMarkedSeizures || (options.WarningSink is not null && !reader.IsCompressed(recording)))
        {
            Add(() => reader.InOwnAnnotations(recording));
        }

        if (!WantsReference)
        {
            Add(() => reader.InReviewBeside(recording));
        }

        return withoutTypes is null || AnyByPerson() ? all : throw withoutTypes;
    }

    // A file that only looks like detections may be a review of the first release, which kept the confidences.
    private RecordingMarks WithoutMarks(List<RecordingMarks> all)
    {
        RecordingMarks unstated = all.FirstOrDefault(marks => !marks.IsStated, RecordingMarks.None);
        if (WantsReference || SkipsDetections || all.Find(marks => marks.AreDetections) is not { } detections)
        {
            return unstated;
        }

        if (!IsSurelyDetected(detections))
        {
            Authorship.WarnIfDetections(detections.Seizures, detections.Path, options);
            return detections;
        }

        options.Warn(
            DiagnosticCodes.DetectionsPassedOver,
            detections.Path,
            $"{detections.Path} holds detections that nobody has reviewed, so it was not taken for marked seizures."
        );
        return unstated;
    }

    private void WarnOfDisagreement(string recording, RecordingMarks chosen, RecordingMarks other)
    {
        string remark = other.AreDetections ? ", probably detections" : "";
        options.WarnOfGuess(
            DiagnosticCodes.MarksDisagree,
            recording,
            $"The seizures of {chosen.Path} ({chosen.Seizures.Seizures.Count}) were used, but those of {other.Path} "
                + $"({other.Seizures.Seizures.Count}{remark}) differ. Correct or move the file that is wrong."
        );
    }

    private RecordingMarks Use(RecordingMarks marks)
    {
        foreach (Diagnostic warning in marks.Warnings)
        {
            options.Warn(warning);
        }

        return marks;
    }
}
