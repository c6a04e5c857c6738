using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads seizure annotations (SzCORE event files, TUH <c>.csv_bi</c>, EDF+ and CHB-MIT summaries) and writes SzCORE event files.</summary>
public static class EventFile
{
    private const string Unknown = "n/a";

    /// <summary>Reads the seizures of one recording, in time order.</summary>
    /// <param name="path">An event file, or an EDF+ or BDF+ file with annotations.</param>
    /// <param name="options">Its <see cref="ReadOptions.OnWarning"/> hears of what was assumed.</param>
    /// <exception cref="InputException">The file is none of these or is damaged, or it is a summary of many recordings, which <see cref="Find"/> reads.</exception>
    public static SeizureList Read(string path, ReadOptions? options = null)
    {
        using ByteSource source = ByteSource.Open(path);
        return Read(source, options?.WarningSink);
    }

    /// <summary>
    /// Finds the seizures of a recording: in the event file or <c>.csv_bi</c> beside it, in a CHB-MIT summary in its folder or the one above,
    /// or among its own annotations, in that order.
    /// </summary>
    /// <param name="recordingPath">The recording.</param>
    /// <param name="options">Its <see cref="ReadOptions.OnWarning"/> hears of what was assumed.</param>
    /// <returns>Null if nothing says whether it has seizures; an empty list if something says that it has none.</returns>
    /// <exception cref="InputException">Its annotations are damaged.</exception>
    public static SeizureList? Find(string recordingPath, ReadOptions? options = null) =>
        new SeizureFinder(options?.WarningSink).Find(recordingPath);

    /// <summary>Writes SzCORE's TSV, whole or not at all. A recording without seizures gets one <c>bckg</c> row that spans it.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="seizures">The seizures of one recording.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SeizureList seizures) =>
        AtomicFile.WriteText(path, text => text.Write(Text(seizures)));

    /// <summary>What <see cref="Write"/> writes.</summary>
    internal static string Text(SeizureList seizures) =>
        string.Concat(Rows(seizures).Select(cells => string.Join('\t', cells) + "\n"));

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

    /// <summary>The cells of the header and of each row that <see cref="Write"/> writes.</summary>
    internal static IEnumerable<string[]> Rows(SeizureList seizures)
    {
        string start = seizures.Start?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? Unknown,
            total = Number(seizures.DurationSeconds);
        yield return ["onset", "duration", "eventType", "confidence", "channels", "dateTime", "recordingDuration"];
        foreach (Seizure seizure in seizures.Seizures.OrderBy(seizure => seizure.OnsetSeconds))
        {
            // Rounding the end rather than the length keeps a seizure within its recording.
            double onset = Math.Round(seizure.OnsetSeconds, 2),
                duration = Math.Round(seizure.Interval.EndSeconds, 2) - onset;
            string channels = seizure.Channels.Count > 0 ? string.Join(',', seizure.Channels.Select(Cell)) : Unknown;
            yield return
            [
                Number(onset),
                Number(duration),
                Cell(seizure.Type),
                Number(seizure.Confidence),
                channels,
                start,
                total,
            ];
        }

        if (seizures.Seizures.Count == 0)
        {
            yield return [Number(0), total, "bckg", Unknown, Unknown, start, total];
        }
    }

    /// <summary>Whether a file's name is that of an event file, a <c>.csv_bi</c> or a summary.</summary>
    internal static bool IsNamedLikeOne(string path) =>
        RecordingFiles.Extension(path) == ".csv_bi"
        || RecordingFiles.Stem(path).EndsWith("_events", StringComparison.OrdinalIgnoreCase)
        || IsNamedLikeSummary(path);

    internal static bool IsNamedLikeSummary(string path) =>
        RecordingFiles.Extension(path) == ".txt"
        && RecordingFiles.Stem(path).EndsWith("summary", StringComparison.OrdinalIgnoreCase);

    internal static SeizureList Read(ByteSource source, Action<Diagnostic>? warn)
    {
        if (EventSource.TryRead(source, warn) is { } events)
        {
            return events.Recordings is [var only]
                ? only.Seizures
                : throw new InputException(
                    Invariant(
                        $"{source.Name} is a summary of {events.Recordings.Count} recordings. Give one of the recordings, or their folder, with the summary beside them."
                    )
                );
        }

        byte[] head = source.Head(EdfHeader.BlockBytes);
        using Recording? recording =
            EdfHeader.Recognises(head) || Gzip.Recognises(head) ? EegFile.Open(source, new ReadOptions()) : null;
        return recording is EdfRecording { HasAnnotationSignal: true }
            ? EventSource.Within(recording, warn)
            : throw new InputException(
                recording is not null
                    ? $"{source.Name} is a recording without annotations. Give its event file."
                    : $"{source.Name} is {(source.Length == 0 ? "empty" : "not an event file")}. It needs a header with the columns onset, duration and eventType."
            );
    }

    private static string Number(double? value) =>
        value is { } number && double.IsFinite(number)
            ? (Math.Round(number, 2) + 0.0).ToString("0.00", CultureInfo.InvariantCulture)
            : Unknown;

    // SzCORE's files have no quotes, so whatever would end a cell or a label becomes a space.
    private static string Cell(string text) =>
        CsvWriter.Escape(
            new string([.. text.Select(c => char.IsControl(c) || c is ',' or ';' or '"' ? ' ' : c)]).Trim()
        );
}
