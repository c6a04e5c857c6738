using System.Globalization;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// A table with one event in each row: an event file of SzCORE or BIDS, or a <c>.csv_bi</c>, <c>.csv</c>,
/// <c>.tse_bi</c> or <c>.tse</c> of the TUH corpus.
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
    private readonly Dictionary<int, double> secondsPerUnit;

    private EventTable(string path, string[] lines, EventHeader header, ReadOptions options)
    {
        this.header = header;
        secondsPerUnit = header.TimeColumns.ToDictionary(
            column => column,
            column => header[column].SecondsPerUnit(path, options)
        );
        EventRow[] rows = [.. ReadRows(path, lines)];
        ThrowIfCommasAreAmbiguous(rows);
        Events = [.. rows.Select(ReadEvent)];

        if (IsTuh)
        {
            RecordingSeconds = lines.Take(header.LineIndex).Max(DurationInComment);
            return;
        }

        RecordingSeconds = rows.Max(row => Seconds(row, header.RecordingDuration, "recordingDuration"));
        StartText = rows.Select(row => row[header.DateTime]).FirstOrDefault(cell => cell.Length > 0);
        Start = ParseDateTime(StartText);
    }

    /// <inheritdoc cref="EventHeader.IsTuh"/>
    public bool IsTuh => header.IsTuh;

    /// <summary>The events of every type, in the order of the rows.</summary>
    public IReadOnlyList<EventEntry> Events { get; }

    /// <summary>The length of the recording, if the file states it.</summary>
    public double? RecordingSeconds { get; private set; }

    /// <summary>The clock time of the recording's start as it is written, if the file states it.</summary>
    public string? StartText { get; }

    /// <summary>Null if there is no <see cref="StartText"/>, or if its format is unknown.</summary>
    public DateTime? Start { get; }

    /// <summary>Reads the table in these lines; null if they have no header.</summary>
    public static EventTable? TryRead(string path, string[] lines, ReadOptions options)
    {
        if (TseFile.WithHeader(lines) is { } withHeader)
        {
            // The terms of such a file cover the whole recording.
            EventTable terms = TryRead(path, withHeader, options)!;
            terms.RecordingSeconds = terms.Events.Max(term =>
                term.Annotation.OnsetSeconds + term.Annotation.DurationSeconds
            );
            return terms;
        }

        if (EventHeader.Find(lines) is not { } header)
        {
            return null;
        }

        if (header.Type < 0)
        {
            string column = header.IsTuh ? "label" : "eventType";
            throw new InputException(
                DiagnosticCodes.EventTypeMissing,
                path,
                $"{path}, line {header.LineIndex + 1}: there is no column {column}, "
                    + $"so seizures cannot be told from other events. Add one."
            );
        }

        return new EventTable(path, lines, header, options);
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
        IEnumerable<string> TimesOf(EventRow row) => secondsPerUnit.Keys.Select(column => row[column]);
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
        double onsetSeconds = ReadOnset(row);
        double? durationSeconds = ReadDuration(row, onsetSeconds);
        if (header.Types.All(column => row.AsWritten(column).Length == 0))
        {
            throw row.WrongCell(header.Type, "event type", "a type such as sz or bckg");
        }

        string type = header.Types.Select(column => row[column]).FirstOrDefault(cell => cell.Length > 0, "");
        var annotation = new Annotation(onsetSeconds, durationSeconds, type) { Channels = ReadChannels(row) };
        return new EventEntry(annotation) { Confidence = ReadConfidence(row), OtherText = row[header.Value] };
    }

    // BIDS writes n/a for an event whose time is not known.
    private double ReadOnset(EventRow row)
    {
        if (row.AsWritten(header.Onset).ToUpperInvariant() is "N/A" or "NA" or "NAN")
        {
            return double.NaN;
        }

        double onset = EventNumbers.Parse(row[header.Onset]) ?? throw row.WrongCell(header.Onset, "onset", "a number");
        return InSeconds(onset, header.Onset);
    }

    private double? ReadDuration(EventRow row, double onsetSeconds)
    {
        if (header.Duration >= 0)
        {
            return Seconds(row, header.Duration, "duration");
        }

        if (Seconds(row, header.Stop, "stop time") is not { } stopSeconds)
        {
            return null;
        }

        if (stopSeconds < onsetSeconds)
        {
            throw row.WrongCell(header.Stop, "stop time", "after the start time");
        }

        return Math.Round(stopSeconds - onsetSeconds, TimeDecimals);
    }

    private double? Seconds(EventRow row, int column, string what) =>
        row.Time(column, what) is { } time ? InSeconds(time, column) : null;

    private double InSeconds(double time, int column) =>
        secondsPerUnit[column] == 1 ? time : Math.Round(time * secondsPerUnit[column], TimeDecimals);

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
