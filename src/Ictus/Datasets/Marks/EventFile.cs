using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads seizure annotations (SzCORE event files, TUH <c>.csv_bi</c>, EDF+ and CHB-MIT summaries) and writes SzCORE
/// event files.
/// </summary>
public static class EventFile
{
    /// <summary>Reads the seizures of one recording, in time order.</summary>
    /// <param name="path">An event file, or an EDF+ or BDF+ file with annotations.</param>
    /// <param name="options">Its <see cref="ReadOptions.OnWarning"/> receives what was assumed.</param>
    /// <exception cref="InputException">
    /// The file is none of these or is damaged, or it is a summary of many recordings, which <see cref="Find"/> reads.
    /// </exception>
    public static SeizureList Read(string path, ReadOptions? options = null)
    {
        using ByteSource source = ByteSource.Open(path);
        return Read(source, options?.WarningSink);
    }

    /// <summary>
    /// Finds the seizures of a recording: in the event file or <c>.csv_bi</c> beside it, in a CHB-MIT summary in its
    /// folder or the one above, or among its own annotations, in that order.
    /// </summary>
    /// <param name="recordingPath">The recording.</param>
    /// <param name="options">Its <see cref="ReadOptions.OnWarning"/> receives what was assumed.</param>
    /// <returns>Null if nothing says whether it has seizures; an empty list if it is said to have none.</returns>
    /// <exception cref="InputException">Its annotations are damaged.</exception>
    public static SeizureList? Find(string recordingPath, ReadOptions? options = null) =>
        new SeizureFinder(options?.WarningSink).Find(recordingPath);

    /// <summary>
    /// Writes SzCORE's TSV, whole or not at all. A recording without seizures gets one <c>bckg</c> row that spans it.
    /// </summary>
    /// <param name="path">The file to write.</param>
    /// <param name="seizures">The seizures of one recording.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SeizureList seizures) =>
        AtomicFile.WriteText(path, writer => writer.Write(SzcoreWriter.Text(seizures)));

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

    internal static SeizureList Read(ByteSource source, Action<Diagnostic>? warn)
    {
        if (EventSource.TryRead(source, warn) is not { } events)
        {
            return ReadEdfAnnotations(source, warn);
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

    private static SeizureList ReadEdfAnnotations(ByteSource source, Action<Diagnostic>? warn)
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

        using Recording recording = EegFile.Open(source, new ReadOptions());
        if (recording is not { CanHoldAnnotations: true })
        {
            throw new InputException(
                DiagnosticCodes.NoAnnotations,
                source.Name,
                $"{source.Name} is a recording without annotations. Give its event file."
            );
        }

        return EventSource.Within(recording, warn);
    }
}
