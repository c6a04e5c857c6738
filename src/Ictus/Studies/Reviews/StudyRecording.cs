using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>One recording of a study under review, with its detections, its reference and its review.</summary>
internal sealed class StudyRecording
{
    // Event files round the length of a recording, and other programs may drop its last, incomplete second.
    private const double LengthToleranceSeconds = 2;

    private readonly Lock searching = new();
    private readonly SearchOptions options;
    private readonly Func<SearchOptions, RunOptions, SearchResult> searchAndWrite;

    // What a search found but did not write, and the reference once it has been looked for everywhere.
    private SeizureList? unwritten;
    private IReadOnlyList<Seizure>? reference;

    private StudyRecording(
        string name,
        string path,
        string eventsPath,
        SearchOptions options,
        Func<SearchOptions, RunOptions, SearchResult> searchAndWrite
    )
    {
        Name = name.Replace(Path.DirectorySeparatorChar, '/');
        RecordingPath = path;
        EventsPath = eventsPath;
        Store = new ReviewStore(eventsPath);
        this.options = options;
        this.searchAndWrite = searchAndWrite;
    }

    /// <summary>Its path within the study, with forward slashes.</summary>
    public string Name { get; }

    public string RecordingPath { get; }

    public string EventsPath { get; }

    public ReviewStore Store { get; }

    /// <summary>Whether <see cref="FindReference"/> has run. Until then only an event file beside it counts.</summary>
    public bool IsReferenceKnown => reference is not null;

    /// <summary>Lists a folder, or a single recording, whose <paramref name="events"/> may then be a file.</summary>
    public static StudyRecording[] AllIn(string input, string events, SearchOptions options)
    {
        RecordingFiles.ThrowIfMissing(input);
        bool isFolder = Directory.Exists(input);
        bool isEventFile = File.Exists(events);
        if (string.IsNullOrWhiteSpace(events) || (isFolder && isEventFile))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "events",
                $"The detections and reviews of {input} need a folder, but \"{events}\" is none."
            );
        }

        if (isFolder)
        {
            return [.. SearchJob.AllIn(input, events).Select(OfJob)];
        }

        string name = isEventFile ? Path.GetFileName(input) : NameAmong(input, events);
        string path = isEventFile ? events : Path.Combine(events, RecordingFiles.EventsPath(name));
        return [new(name, input, path, options, (chosen, run) => Search.InFile(input, path, chosen, run))];

        StudyRecording OfJob(SearchJob job) =>
            new(job.Name, job.RecordingPath, job.Record.EventsPath, options, (chosen, run) =>
                new FolderSearch(input, events, chosen).Run(job, run)
            );
    }

    /// <summary>Searches the recording unless it has detections, and gives what that search found.</summary>
    /// <param name="run">Its listener is also told if the detections could not be written. They are then held.</param>
    /// <exception cref="InputException">The recording cannot be searched.</exception>
    public Detections? SearchIfNew(RunOptions run)
    {
        lock (searching)
        {
            if (ReadDetections() is not null)
            {
                return null;
            }

            Detections? found = null;
            SearchOptions keeping = options with
            {
                WriteScores = true,
                OnSearched = searched => found = searched.Detections,
            };
            Diagnostic? error = TrySearch(keeping, run);
            if (found is null && error is not null)
            {
                throw InputException.From(error);
            }

            if (error is not null)
            {
                run.Warn(error);
            }

            unwritten = found?.ToSeizureList();
            return found;
        }
    }

    /// <summary>Null if the recording has not been searched.</summary>
    /// <exception cref="InputException">The event file is damaged.</exception>
    public SeizureList? ReadDetections()
    {
        if (!File.Exists(EventsPath))
        {
            return unwritten;
        }

        SeizureList events = EventFile.Read(EventsPath, options.Reading with { OnDiagnostic = null, OnWarning = null });
        bool isReference = !Authorship.HasDetection(events) && ExistingEvents.IsSidecarOf(RecordingPath, EventsPath);
        return isReference ? unwritten : events;
    }

    /// <summary>The seizures that a person has marked; none if there are no such marks.</summary>
    /// <param name="warn">Is also told if the marks are damaged.</param>
    public IReadOnlyList<Seizure> FindReference(Action<Diagnostic> warn)
    {
        try
        {
            reference = EventFile.FindReference(RecordingPath, options.Reading with { OnDiagnostic = warn })?.Seizures
                ?? [];
        }
        catch (InputException exception)
        {
            warn(exception.Diagnostic);
            reference = [];
        }

        return reference;
    }

    /// <summary>The stored review, or a new one, with every detection and missed seizure in it.</summary>
    /// <exception cref="InputException">A file is damaged, or belongs to another recording.</exception>
    public StoredReview LoadReview(double durationSeconds, DateTime? start)
    {
        StoredReview stored = Store.Load();
        SeizureList? detections = ReadDetections();
        ThrowIfOtherLength(EventsPath, detections?.DurationSeconds, durationSeconds);
        ThrowIfOtherLength(Store.ReviewPath, stored.Review?.DurationSeconds, durationSeconds);
        RecordingReview review = stored.Review ?? new RecordingReview(Name, durationSeconds, []) { Start = start };
        return stored with { Review = WithStartingEvents(review, detections) };
    }

    /// <summary>The events as far as they are known without opening the recording, for a list of many.</summary>
    /// <exception cref="InputException">A file is damaged.</exception>
    public ReviewProgress ReadProgress()
    {
        RecordingReview? stored = Store.Load().Review;
        SeizureList? detections = ReadDetections();
        if (stored is null && detections is null)
        {
            return new ReviewProgress(IsSearched: false, IsReviewed: false, []);
        }

        RecordingReview review = stored
            ?? new RecordingReview(Name, detections?.DurationSeconds ?? double.MaxValue, []);
        return new ReviewProgress(IsSearched: true, stored is not null, WithStartingEvents(review, detections).Events);
    }

    /// <summary>
    /// The longest end of a recording's path under which a folder has its detections, as after a search of its whole
    /// study; its file name if there is none.
    /// </summary>
    private static string NameAmong(string recordingPath, string eventsFolder)
    {
        string[] parts = Path.GetFullPath(recordingPath).Split(Path.DirectorySeparatorChar);
        IEnumerable<string> ends = Enumerable.Range(1, parts.Length - 1).Select(first => Path.Combine(parts[first..]));
        return ends.FirstOrDefault(end => File.Exists(Path.Combine(eventsFolder, RecordingFiles.EventsPath(end))))
            ?? parts[^1];
    }

    private static IReadOnlyList<Seizure> MarksAmong(SeizureList? events) =>
        events is null || Authorship.HasDetection(events) ? [] : events.Seizures;

    private RecordingReview WithStartingEvents(RecordingReview review, SeizureList? detections)
    {
        IReadOnlyList<Seizure> marks = reference
            ?? MarksAmong(EventFile.TryRead(RecordingFiles.EventsPath(RecordingPath)));
        return StartingEvents.AddNew(
            review,
            StartingEvents.Of(detections?.Seizures ?? [], marks, review.DurationSeconds)
        );
    }

    // Nothing is written under the name that a reference has beside its recording.
    private Diagnostic? TrySearch(SearchOptions chosen, RunOptions run)
    {
        try
        {
            bool isBeside = ExistingEvents.IsSidecarOf(RecordingPath, EventsPath);
            SearchResult result = isBeside
                ? Search.InFile(RecordingPath, null, chosen with { WriteScores = false }, run)
                : searchAndWrite(chosen, run);
            return result.Error;
        }
        catch (InputException exception)
        {
            return exception.Diagnostic;
        }
    }

    private void ThrowIfOtherLength(string path, double? statedSeconds, double durationSeconds)
    {
        if (statedSeconds is { } stated && Math.Abs(stated - durationSeconds) > LengthToleranceSeconds)
        {
            throw new InputException(
                DiagnosticCodes.DurationConflict,
                path,
                $"{path} is of a recording of {stated:0.##} s, but {RecordingPath} lasts {durationSeconds:0.##} s. "
                    + $"Keep the detections of each recording apart."
            );
        }
    }
}
