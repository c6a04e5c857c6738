using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The seizures in an annotation file: those of one recording or, in a summary, of many.</summary>
/// <param name="Format">The kind of file.</param>
/// <param name="Recordings">Each with its file's name, which is empty unless the annotation file gives it.</param>
internal sealed record EventSource(string Format, IReadOnlyList<(string File, SeizureList Seizures)> Recordings)
{
    public const string TuhFormat = "TUH annotations";

    public bool IsSummary { get; private init; }

    /// <summary>Reads an event table, a review or a summary; null if the file is none of these.</summary>
    public static EventSource? TryRead(ByteSource source, ReadOptions options)
    {
        if (ReviewFile.IsNamedLikeOne(source.Name))
        {
            return new EventSource("Ictus review", [("", InReview(source, options))]);
        }

        if (EventText.TryReadLines(source, options.TextEncoding) is not { } lines)
        {
            return null;
        }

        if (EventTable.TryRead(source.Name, lines, options) is { } table)
        {
            return new EventSource(
                table.IsTuh ? TuhFormat : "SzCORE events",
                [("", InTable(table, source.Name, options))]
            );
        }

        if (SummaryFile.TryRead(source.Name, lines) is not { } summary)
        {
            return null;
        }

        return new EventSource(summary.Format, [.. summary.Files.Select(file => (file, summary.Read(file, options)))])
        {
            IsSummary = true,
        };
    }

    private static SeizureList InReview(ByteSource source, ReadOptions options)
    {
        string path = source.Name;
        if (source.Length > Limits.JsonBytes)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                path,
                $"{path} is larger than the limit of 256 MiB for a review."
            );
        }

        RecordingReview review;
        try
        {
            review = ReviewJson.Parse(TextDecoding.Decode(source.ToArray()));
        }
        catch (InputException exception)
        {
            throw InputException.From(exception.Diagnostic.In(path), exception);
        }

        if (review.Uncertain.Count > 0)
        {
            options.Warn(
                DiagnosticCodes.ReviewUnfinished,
                path,
                $"{path}: {review.Uncertain.Count} of its events are unsure or undecided. Scores count them as "
                    + $"no seizure, and training leaves them out."
            );
        }

        return review.ToSeizureList() with
        {
            Author = EventAuthor.Reviewer,
            Rejected = review.Rejected,
            Uncertain = review.Uncertain,
        };
    }

    private static SeizureList InTable(EventTable table, string path, ReadOptions options)
    {
        var notes = new SeizureNotes(path, options);
        List<Seizure> seizures = notes.SeizuresAmong(table.Events);

        // A pattern that matches nothing may be mistyped.
        if (notes.Unrelated.Count > 0 && (options.SeizureNote is null || seizures.Count == 0))
        {
            MessageText text =
                $"{path}: events of these types were not taken for seizures: {NameList.Quoted(notes.Unrelated)} "
                + $"{SeizureNotes.Hint}";
            bool isGuess = options.SeizureNote is null && seizures.Count == 0;
            options.Warn(new Diagnostic(DiagnosticCodes.OtherEventTypes, path, text) { IsGuess = isGuess });
        }

        if (table.StartText is not null && table.Start is null)
        {
            options.Warn(
                DiagnosticCodes.EventDateUnreadable,
                path,
                $"{path}: the dateTime \"{table.StartText}\" is not written as yyyy-MM-dd HH:mm:ss, "
                    + $"so the start is unknown."
            );
        }

        // TUH's per-channel files mark one seizure once for each channel.
        var list = new SeizureList(table.IsTuh ? MergeOverlapping(seizures) : seizures, table.RecordingSeconds)
        {
            Start = table.Start,
        };
        return Authorship.OfTable(list, path, table.IsTuh);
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
