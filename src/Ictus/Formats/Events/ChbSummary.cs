using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a summary file of the CHB-MIT database, which lists the seizures of all the recordings of one patient.</summary>
internal static class ChbSummary
{
    private const int SecondsPerDay = 86_400;

    public static bool Recognises(string[] lines) => lines.Any(line => Key(line) == "NUMBEROFSEIZURESINFILE");

    public static IReadOnlyList<(string File, SeizureList Seizures)> Read(string name, string[] lines)
    {
        Entry[] entries =
        [
            .. lines.Select(
                (line, i) =>
                    new Entry(
                        Invariant($"{name}, line {i + 1}"),
                        Key(line),
                        line[(line.IndexOf(':', StringComparison.Ordinal) + 1)..].Trim().Trim('"')
                    )
            ),
        ];
        int[] starts =
        [
            .. Enumerable.Range(0, entries.Length).Where(i => entries[i].Key == "FILENAME"),
            entries.Length,
        ];
        if (
            Array.Find(entries[..starts[0]], entry => entry.Key.Contains("SEIZURE", StringComparison.Ordinal)) is
            { } stray
        )
        {
            throw new InputException(
                $"{stray.Place}: there is no \"File Name:\" above it to say which recording is meant."
            );
        }

        return [.. starts.Zip(starts[1..], (first, end) => (entries[first].Value, ReadRecording(entries[first..end])))];
    }

    // Its letters alone, so that "Seizure 2 Start Time" is "Seizure Start Time".
    private static string Key(string line) =>
        line.IndexOf(':', StringComparison.Ordinal) is > 0 and int colon
            ? string.Concat(line[..colon].Where(char.IsLetter)).ToUpperInvariant()
            : "";

    private static SeizureList ReadRecording(Entry[] entries)
    {
        Entry[] With(string key) => Array.FindAll(entries, entry => entry.Key == key);
        Entry[] starts = With("SEIZURESTARTTIME"),
            ends = With("SEIZUREENDTIME"),
            counts = With("NUMBEROFSEIZURESINFILE");
        if (counts is not [var count] || EventRow.Parse(count.Value) != starts.Length || starts.Length != ends.Length)
        {
            string stated = string.Join(" and ", counts.Select(entry => entry.Value));
            throw new InputException(
                Invariant(
                    $"{entries[0].Place}: the number of seizures in {entries[0].Value} is given as \"{stated}\", but {starts.Length} start and {ends.Length} end times follow. Correct the entry."
                )
            );
        }

        Seizure[] seizures =
        [
            .. starts.Zip(ends, (start, end) =>
                Seconds(end) >= Seconds(start)
                    ? new Seizure(Seconds(start), Seconds(end) - Seconds(start))
                    : throw new InputException($"{end.Place}: the seizure ends before it starts. Correct the entry.")
            ),
        ];

        // The clock runs on past 24:00 in some summaries and starts again in others.
        double? elapsed = With("FILEENDTIME").Max(Clock) - With("FILESTARTTIME").Max(Clock);
        return new SeizureList(
            [.. seizures.OrderBy(seizure => seizure.OnsetSeconds)],
            ((elapsed % SecondsPerDay) + SecondsPerDay) % SecondsPerDay
        );
    }

    private static double Seconds(Entry entry) =>
        entry.Value.ToUpperInvariant().Split(null as char[], StringSplitOptions.RemoveEmptyEntries)
            is [var number, .. [] or ["SECONDS" or "SECOND" or "SECS" or "SEC" or "S"]]
        && !EventRow.IsAmbiguous(number)
        && EventRow.Parse(number) is >= 0 and double seconds
            ? seconds
            : throw new InputException(
                $"{entry.Place}: \"{entry.Value}\" is not a plain number of seconds. Correct the entry."
            );

    private static double? Clock(Entry entry) =>
        entry.Value.Split(':') is [var hours, var minutes, var seconds]
            ? (EventRow.Parse(hours) * 3600) + (EventRow.Parse(minutes) * 60) + EventRow.Parse(seconds)
            : null;

    private sealed record Entry(string Place, string Key, string Value);
}
