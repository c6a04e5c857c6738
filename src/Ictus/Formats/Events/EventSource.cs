using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>What an annotation file holds: the seizures of one recording or, in a CHB-MIT summary, of many.</summary>
/// <param name="Format">The kind of file.</param>
/// <param name="Recordings">Each with its file's name, which is empty unless the annotation file gives it.</param>
internal sealed record EventSource(string Format, IReadOnlyList<(string File, SeizureList Seizures)> Recordings)
{
    public const string SummaryFormat = "CHB-MIT summary";

    private const int HeadBytes = 1 << 14;

    /// <summary>Whether a file that begins so is a table of events or a summary.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        string text = TextDecoding.IsText(head) ? TextDecoding.Decode(head) : "";
        return (
                text.Contains("duration", StringComparison.OrdinalIgnoreCase)
                || text.Contains("stop", StringComparison.OrdinalIgnoreCase)
                || text.Contains("seizures", StringComparison.OrdinalIgnoreCase)
            )
            && Lines(text) is var lines
            && (EventTable.Find(lines) is not null || ChbSummary.Recognises(lines));
    }

    /// <summary>Reads a table of events or a summary; null if the file is neither.</summary>
    public static EventSource? TryRead(ByteSource source, Action<Diagnostic>? warn)
    {
        byte[] head = source.Head(HeadBytes);
        if (Gzip.Recognises(head) && RecordingFiles.IsNamedLikeText(source.Name))
        {
            using ByteSource unpacked = Gzip.Unpack(source);
            return Recognises(unpacked.Head(HeadBytes)) ? Read(unpacked, warn) : null;
        }

        return Recognises(head) ? Read(source, warn) : null;
    }

    /// <summary>The seizures among a recording's own annotations.</summary>
    public static SeizureList Within(Recording recording, Action<Diagnostic>? warn)
    {
        var plain = new Seizure(0, 0);
        List<Seizure> seizures = SeizureMarks.Among(recording.Annotations.Select(note => (note, plain)), warning =>
            warn?.Invoke($"{recording.Name}: {warning}")
        );
        if (
            recording
                .Annotations.Select(note => note.Text)
                .Where(SeizureWords.IsAboutCare)
                .Distinct()
                .Select(Table.Quote)
                .ToArray()
            is [_, ..] care
        )
        {
            warn?.Invoke($"{recording.Name}: taken for notes on care, and not for seizures: {Table.List(care)}");
        }

        return new SeizureList(seizures, recording.Channels.Count > 0 ? recording.DurationSeconds : null)
        {
            Start = recording.Start,
        };
    }

    private static EventSource? Read(ByteSource source, Action<Diagnostic>? warn)
    {
        if (source.Length > 256 << 20)
        {
            throw new InputException($"{source.Name} is larger than the limit of 256 MiB for an annotation file.");
        }

        string[] lines = Lines(TextDecoding.Decode(source.ToArray()));
        return ChbSummary.Recognises(lines) ? new EventSource(SummaryFormat, ChbSummary.Read(source.Name, lines))
            : EventTable.Find(lines) is { } table
                ? new EventSource(
                    table.IsTuh ? "TUH annotations" : "SzCORE events",
                    [("", table.Read(source.Name, warning => warn?.Invoke($"{source.Name}: {warning}")))]
                )
            : null;
    }

    // DOS ended files with Ctrl+Z.
    private static string[] Lines(string text) =>
        text.TrimEnd('\0', '\u001a').Split(["\r\r\n", "\r\n", "\r", "\n"], StringSplitOptions.None);
}
