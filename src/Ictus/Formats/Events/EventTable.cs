using System.Globalization;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// A table with one event in each row: an event file of SzCORE or BIDS, or a <c>.csv_bi</c> or <c>.csv</c> of the
/// TUH corpus.
/// </summary>
internal sealed class EventTable
{
    /// <summary>Differences of times are rounded to this many decimals, to undo the error of subtracting.</summary>
    public const int TimeDecimals = 9;

    private static readonly string[] DateTimeFormats =
    [
        "yyyy-M-d H:mm:ss.FFFFFFF",
        "yyyy-M-dTH:mm:ss.FFFFFFFK",
        "yyyy-M-d H:mm",
        "yyyy/M/d H:mm:ss",
        "d.M.yyyy H:mm:ss",
        "d.M.yyyy H:mm",
    ];

    private readonly EventHeader header;

    private EventTable(string path, string[] lines, EventHeader header)
    {
        this.header = header;
        EventRow[] rows = [.. ReadRows(path, lines)];
        ThrowIfCommasAreAmbiguous(rows);
        Events = [.. rows.Select(ReadEvent)];

        double? statedSeconds = rows.Max(row => row.Seconds(header.RecordingDuration, "recordingDuration"));
        if (IsTuh)
        {
            RecordingSeconds = lines.Take(header.LineIndex).Max(DurationInComment);
            return;
        }

        RecordingSeconds = statedSeconds;
        StartText = rows.Select(row => row[header.DateTime]).FirstOrDefault(cell => cell.Length > 0);
        Start = ParseDateTime(StartText);
    }

    /// <inheritdoc cref="EventHeader.IsTuh"/>
    public bool IsTuh => header.IsTuh;

    /// <summary>The events of every type, in the order of the rows.</summary>
    public IReadOnlyList<EventEntry> Events { get; }

    /// <summary>The length of the recording, if the file states it.</summary>
    public double? RecordingSeconds { get; }

    /// <summary>The clock time of the recording's start as it is written, if the file states it.</summary>
    public string? StartText { get; }

    /// <summary>Null if there is no <see cref="StartText"/>, or if its format is unknown.</summary>
    public DateTime? Start { get; }

    /// <summary>Reads the table in these lines; null if they have no header.</summary>
    public static EventTable? TryRead(string path, string[] lines)
    {
        if (EventHeader.Find(lines) is not { } header)
        {
            return null;
        }

        if (header.Type < 0)
        {
            string column = header.IsTuh ? "label" : "eventType";
            throw new InputException(
                DiagnosticCodes.Damaged,
                path,
                $"{path}, line {header.LineIndex + 1}: there is no column {column}, "
                    + $"so seizures cannot be told from other events. Add one."
            );
        }

        return new EventTable(path, lines, header);
    }

    // A spreadsheet leaves #REF! or #### where a number was, and that row must not be skipped as a comment.
    private static bool IsComment(string firstCell)
    {
        if (!firstCell.StartsWith('#'))
        {
            return false;
        }

        bool isOverflow = firstCell.Length >= 3 && firstCell.All(c => c == '#');
        return !isOverflow && !NumberText.IsSpreadsheetError(Encoding.UTF8.GetBytes(firstCell));
    }

    // In TUH's files, a comment above the header reads "# duration = 301.00 secs".
    private static double? DurationInComment(string line)
    {
        char[] separators = ['#', '=', ' ', '\t', '"', ';', '\u00a0'];
        string[] words = line.ToUpperInvariant().Split(separators, StringSplitOptions.RemoveEmptyEntries);
        return words is ["DURATION", string seconds, ..] ? EventNumbers.Parse(seconds) : null;
    }

    private static DateTime? ParseDateTime(string? text)
    {
        bool isParsed = DateTimeOffset.TryParseExact(
            text,
            DateTimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset time
        );
        return isParsed ? time.DateTime : null;
    }

    private IEnumerable<EventRow> ReadRows(string path, string[] lines)
    {
        for (int index = header.LineIndex + 1; index < lines.Length; index++)
        {
            List<string> cells = EventRow.Split(lines[index], header.Separator);
            bool repeatsHeader = lines[index] == lines[header.LineIndex];
            if (repeatsHeader || cells.All(cell => cell.Length == 0) || IsComment(cells[0]))
            {
                continue;
            }

            // Where spaces separate the cells, a date and its time are split in two.
            if (header.Separator == ' ' && header.DateTime >= 0 && cells.Count == header.ColumnCount + 1)
            {
                cells[header.DateTime] += " " + cells[header.DateTime + 1];
                cells.RemoveAt(header.DateTime + 1);
            }

            var row = new EventRow(path, index + 1, cells);
            if (cells.Count <= header.Type || cells.Skip(header.ColumnCount).Any(cell => cell.Length > 0))
            {
                throw row.Error(
                    $"the row has {cells.Count} {(cells.Count == 1 ? "cell" : "cells")}, "
                        + $"and the header has {header.ColumnCount}. Correct the row or take it out."
                );
            }

            yield return row;
        }
    }

    // Only the file's other numbers can tell whether 1,234 is a little over 1 or over 1000.
    private void ThrowIfCommasAreAmbiguous(EventRow[] rows)
    {
        int[] timeColumns = [header.Onset, header.Duration, header.Stop, header.RecordingDuration];
        IEnumerable<string> TimesOf(EventRow row) => timeColumns.Select(column => row[column]);
        if (rows.SelectMany(TimesOf).Any(EventNumbers.HasDecimalComma))
        {
            return;
        }

        foreach (EventRow row in rows)
        {
            if (TimesOf(row).FirstOrDefault(EventNumbers.HasAmbiguousComma) is { } number)
            {
                throw row.Error(
                    $"the comma in \"{number}\" could be a decimal mark or group thousands. "
                        + $"Write the number with a decimal point and no comma."
                );
            }
        }
    }

    private EventEntry ReadEvent(EventRow row)
    {
        double onsetSeconds = EventNumbers.Parse(row[header.Onset])
            ?? throw row.WrongCell(header.Onset, "onset", "a number of seconds");
        double? durationSeconds = ReadDuration(row, onsetSeconds);
        if (row.Cells[header.Type].Length == 0)
        {
            throw row.WrongCell(header.Type, "event type", "a type such as sz or bckg");
        }

        return new EventEntry(new Annotation(onsetSeconds, durationSeconds, row[header.Type]))
        {
            Confidence = ReadConfidence(row),
            Channels = ReadChannels(row),
        };
    }

    private double? ReadDuration(EventRow row, double onsetSeconds)
    {
        double? seconds = IsTuh
            ? row.Seconds(header.Stop, "stop time") - onsetSeconds
            : row.Seconds(header.Duration, "duration");
        if (seconds < 0)
        {
            throw row.WrongCell(header.Stop, "stop time", "after the start time");
        }

        return seconds is null ? null : Math.Round(seconds.Value, TimeDecimals);
    }

    private double? ReadConfidence(EventRow row)
    {
        string text = row[header.Confidence];
        if (text.Length == 0)
        {
            return null;
        }

        double value = EventNumbers.Parse(text.TrimEnd('%'))
            ?? throw row.WrongCell(header.Confidence, "confidence", "a number");
        return text.EndsWith('%') ? value / 100 : value;
    }

    // TUH writes TERM for an event of the whole recording, on no channel in particular.
    private string[] ReadChannels(EventRow row) =>
        [
            .. row[header.Channels]
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(label => !label.Equals("TERM", StringComparison.OrdinalIgnoreCase))
                .Select(CsvWriter.Unescape),
        ];
}
