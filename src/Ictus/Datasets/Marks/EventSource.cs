using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The seizures in an annotation file: those of one recording or, in a CHB-MIT summary, of many.</summary>
/// <param name="Format">The kind of file.</param>
/// <param name="Recordings">Each with its file's name, which is empty unless the annotation file gives it.</param>
internal sealed record EventSource(string Format, IReadOnlyList<(string File, SeizureList Seizures)> Recordings)
{
    public const string SummaryFormat = "CHB-MIT summary";

    private const int MaxTypesListed = 8;

    /// <summary>Reads an event table or a summary; null if the file is neither.</summary>
    public static EventSource? TryRead(ByteSource source, Action<Diagnostic>? warn)
    {
        if (EventText.TryReadLines(source) is not { } lines)
        {
            return null;
        }

        if (ChbSummary.Recognises(lines))
        {
            return new EventSource(SummaryFormat, ChbSummary.Read(source.Name, lines));
        }

        if (EventTable.TryRead(source.Name, lines) is not { } table)
        {
            return null;
        }

        SeizureList seizures = InTable(table, source.Name, warn);
        return new EventSource(table.IsTuh ? "TUH annotations" : "SzCORE events", [("", seizures)]);
    }

    /// <summary>The seizures among a recording's own annotations.</summary>
    public static SeizureList Within(Recording recording, Action<Diagnostic>? warn)
    {
        string path = recording.Name;
        IEnumerable<EventEntry> events = recording.Annotations.Select(annotation => new EventEntry(annotation));
        List<Seizure> seizures = SeizureAssembler.Assemble(events, path, warn);

        IEnumerable<string> texts = recording.Annotations.Select(annotation => annotation.Text);
        string[] careNotes = [.. texts.Where(SeizureWords.IsAboutCare).Distinct().Select(Table.Quote)];
        if (careNotes.Length > 0)
        {
            warn?.Invoke(
                new Diagnostic(
                    DiagnosticCodes.CareNotes,
                    path,
                    $"{path}: taken for notes on care, and not for seizures: {Table.List(careNotes)}"
                )
            );
        }

        // A file of annotations alone does not tell how long its recording is.
        double? durationSeconds = recording.Channels.Count > 0 ? recording.DurationSeconds : null;
        return new SeizureList(seizures, durationSeconds) { Start = recording.Start };
    }

    private static SeizureList InTable(EventTable table, string path, Action<Diagnostic>? warn)
    {
        void Warn(string code, MessageText text) => warn?.Invoke(new Diagnostic(code, path, $"{path}: {text}"));

        List<Seizure> seizures = SeizureAssembler.Assemble(table.Events, path, warn);
        string[] otherTypes =
        [
            .. table
                .Events.Select(entry => entry.Annotation.Text)
                .Where(type => SeizureWords.TypeOf(type) is null && !SeizureWords.IsBackground(type))
                .Distinct()
                .Select(type => $"\"{type}\""),
        ];
        if (otherTypes.Length > 0)
        {
            Warn(
                DiagnosticCodes.OtherEventTypes,
                $"events of these types were not taken for seizures: {NameList.Abridged(otherTypes, MaxTypesListed)}"
            );
        }

        if (table.StartText is not null && table.Start is null)
        {
            Warn(
                DiagnosticCodes.EventDateUnreadable,
                $"the dateTime \"{table.StartText}\" is not written as yyyy-MM-dd HH:mm:ss, so the start is unknown."
            );
        }

        // TUH's per-channel files mark one seizure once for each channel.
        return new SeizureList(table.IsTuh ? MergeOverlapping(seizures) : seizures, table.RecordingSeconds)
        {
            Start = table.Start,
        };
    }

    private static List<Seizure> MergeOverlapping(List<Seizure> inTimeOrder)
    {
        var merged = new List<Seizure>();
        foreach (Seizure next in inTimeOrder)
        {
            Seizure? last = merged.LastOrDefault();
            if (last is null || next.OnsetSeconds >= last.Interval.EndSeconds)
            {
                merged.Add(next);
                continue;
            }

            double endSeconds = Math.Max(last.Interval.EndSeconds, next.Interval.EndSeconds);
            merged[^1] = last with
            {
                DurationSeconds = Math.Round(endSeconds - last.OnsetSeconds, EventTable.TimeDecimals),
                Channels = [.. last.Channels.Union(next.Channels)],
            };
        }

        return merged;
    }
}
