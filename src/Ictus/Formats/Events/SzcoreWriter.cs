using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Lays seizures out as SzCORE's tab-separated event file.</summary>
internal static class SzcoreWriter
{
    private const string Unknown = "n/a";

    public static string Text(SeizureList list) =>
        string.Concat(Rows(list).Select(cells => string.Join('\t', cells) + "\n"));

    /// <summary>The cells of the header and of each row. A list without seizures gets one row of background.</summary>
    public static IEnumerable<string[]> Rows(SeizureList list)
    {
        string start = list.Start?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? Unknown;
        string recordingDuration = Number(list.DurationSeconds);
        yield return ["onset", "duration", "eventType", "confidence", "channels", "dateTime", "recordingDuration"];
        foreach (Seizure seizure in list.Seizures.OrderBy(seizure => seizure.OnsetSeconds))
        {
            // Rounding the end rather than the duration keeps a seizure within its recording.
            double onsetSeconds = Math.Round(seizure.OnsetSeconds, 2);
            double endSeconds = Math.Round(seizure.Interval.EndSeconds, 2);
            yield return
            [
                Number(onsetSeconds),
                Number(endSeconds - onsetSeconds),
                Cell(seizure.Type),
                Number(seizure.Confidence),
                seizure.Channels.Count > 0 ? string.Join(',', seizure.Channels.Select(Cell)) : Unknown,
                start,
                recordingDuration,
            ];
        }

        if (list.Seizures.Count == 0)
        {
            yield return [Number(0), recordingDuration, "bckg", Unknown, Unknown, start, recordingDuration];
        }
    }

    private static string Number(double? value)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Unknown;
        }

        // Adding 0 turns −0 into 0.
        return (Math.Round(number, 2) + 0.0).ToString("0.00", CultureInfo.InvariantCulture);
    }

    // SzCORE's files have no quotes, so whatever would end a cell or a label becomes a space.
    private static string Cell(string text)
    {
        string plain = string.Concat(text.Select(c => char.IsControl(c) || c is ',' or ';' or '"' ? ' ' : c));
        return CsvWriter.Escape(plain.Trim());
    }
}
