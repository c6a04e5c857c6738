using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads seizure annotations (the event files of SzCORE, BIDS and TUH, the lists of CHB-MIT and Siena, reviews, and a
/// recording's own notes) and writes SzCORE event files.
/// </summary>
public static class EventFile
{
    /// <summary>Reads the seizures of one recording, in time order.</summary>
    /// <param name="path">An event file, a review, or a recording with annotations.</param>
    /// <param name="options">Its <see cref="ReadOptions.OnWarning"/> receives what was assumed.</param>
    /// <exception cref="InputException">
    /// The file is none of these or is damaged, or it is a summary of many recordings, which <see cref="Find"/> reads.
    /// </exception>
    public static SeizureList Read(string path, ReadOptions? options = null)
    {
        using ByteSource source = ByteSource.Open(path);
        return Read(source, options ?? new ReadOptions());
    }

    /// <summary>
    /// The same as <see cref="Read(string, ReadOptions)"/>, with a warning if the file holds detections.
    /// </summary>
    /// <param name="path">The file that is to serve as a reference.</param>
    /// <param name="options">What the file leaves open, and where warnings go.</param>
    /// <exception cref="InputException">The file is damaged, or holds no annotations of one recording.</exception>
    public static SeizureList ReadReference(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        SeizureList list = Read(path, options);
        Authorship.WarnIfDetections(list, path, options);
        return list;
    }

    /// <summary>
    /// Finds the marked seizures of a recording: in <see cref="ReadOptions.EventsFolder"/>, in an event file beside it,
    /// in a summary, among its own annotations or in a review beside it, in that order. A file that is known to hold
    /// unreviewed detections is passed over. One that probably does is used last, with a warning.
    /// </summary>
    /// <param name="recordingPath">The recording.</param>
    /// <param name="options">Its <see cref="ReadOptions.OnWarning"/> receives what was assumed.</param>
    /// <returns>Null if nothing says whether it has seizures; an empty list if it is said to have none.</returns>
    /// <exception cref="InputException">Its annotations are damaged.</exception>
    public static SeizureList? Find(string recordingPath, ReadOptions? options = null) =>
        new SeizureFinder(options ?? new ReadOptions()).Find(recordingPath);

    /// <summary>
    /// The same as <see cref="Find"/>, but only a person's own marks: never a review, nor detections.
    /// </summary>
    /// <param name="recordingPath">The recording.</param>
    /// <param name="options">What the files leave open, and where warnings go.</param>
    /// <exception cref="InputException">Its annotations are damaged.</exception>
    public static SeizureList? FindReference(string recordingPath, ReadOptions? options = null) =>
        new SeizureFinder(options ?? new ReadOptions()) { WantsReference = true }.Find(recordingPath);

    /// <summary>
    /// Writes SzCORE's TSV, whole or not at all. A recording without seizures gets one <c>bckg</c> row that spans it.
    /// An <see cref="SeizureList.Author"/> other than a person is recorded in a hidden folder beside the file.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="seizures">The seizures of one recording.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SeizureList seizures)
    {
        string text = SzcoreWriter.Text(seizures);
        AtomicFile.WriteText(path, writer => writer.Write(text));
        if (!seizures.IsAuthorGuessed)
        {
            AuthorRecord.Write(path, text, seizures.Author);
        }
    }

    /// <summary>The seizures as a recording's annotations, with a note that says who made them.</summary>
    internal static IReadOnlyList<Annotation> ToAnnotations(SeizureList list)
    {
        IEnumerable<Annotation> seizures = list.Seizures.Select(seizure => new Annotation(
            seizure.OnsetSeconds,
            seizure.DurationSeconds,
            seizure.Type
        )
        {
            Channels = seizure.Channels,
        });
        return Authorship.NoteOf(list.Author) is { } note ? [note, .. seizures] : [.. seizures];
    }

    /// <summary>Null if there is no such file, or it is damaged.</summary>
    internal static SeizureList? TryRead(string path)
    {
        try
        {
            return File.Exists(path) ? Read(path) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    internal static SeizureList Read(ByteSource source, ReadOptions options)
    {
        if (EventSource.TryRead(source, options) is not { } events)
        {
            return ReadOwnAnnotations(source, options);
        }

        if (events.Recordings.Count != 1)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                source.Name,
                $"{source.Name} is a summary of {events.Recordings.Count} recordings. "
                    + $"Give one of the recordings, or their folder, with the summary beside them."
            );
        }

        return events.Recordings[0].Seizures;
    }

    private static SeizureList ReadOwnAnnotations(ByteSource source, ReadOptions options)
    {
        if (!RecordingFormats.BuiltIn.IsClinical(source) && !Gzip.Recognises(source.Head(EdfHeader.BlockBytes)))
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                source.Name,
                $"{source.Name} is {(source.Length == 0 ? "empty" : "not an event file")}. "
                    + $"It needs a header with the columns onset, duration and eventType."
            );
        }

        using Recording recording = EegFile.Open(source, options.ForAnnotations());
        if (recording is not { CanHoldAnnotations: true })
        {
            throw new InputException(
                DiagnosticCodes.NoAnnotations,
                source.Name,
                $"{source.Name} is a recording without annotations. Give its event file."
            );
        }

        RecordingMarks marks = RecordingNotes.Read(recording, options);
        if (marks.OtherNotes.Count > 0)
        {
            MessageText text =
                $"{source.Name}: none of its notes was taken for a seizure: {NameList.Quoted(marks.OtherNotes)} "
                + $"{SeizureNotes.Hint}";
            options.Warn(
                new Diagnostic(DiagnosticCodes.OtherEventTypes, source.Name, text)
                {
                    IsGuess = options.SeizureNote is null,
                }
            );
        }

        return marks.Seizures;
    }
}
