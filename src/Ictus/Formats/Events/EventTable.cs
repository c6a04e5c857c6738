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
        EventRow[] rows = [.. ReadRows(path, lines)];
        EventRow? units = rows is [var first, ..] && IsRowOfUnits(first) ? first : null;
        secondsPerUnit = header.TimeColumns.ToDictionary(
            column => column,
            column => header[column].WithUnit(units?[column] ?? "").SecondsPerUnit(path, options)
        );
        rows = [.. rows.Skip(units is null ? 0 : 1).Select(WithoutUnits)];
        if (Array.Exists(lines, line => line.Contains(',', StringComparison.Ordinal)))
        {
            ThrowIfCommasAreAmbiguous(rows);
        }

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
            int lineNumber = index + 1;
            string line = lines[index];
            int lastIndex = LastLineOfRow(lines, index);
            if (lastIndex > index)
            {
                line = string.Join(' ', lines[index..(lastIndex + 1)]);
                index = lastIndex;
            }

            List<string> cells = EventRow.Split(line, header.Separator);
            bool repeatsHeader = line == lines[header.LineIndex];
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

            var row = new EventRow(path, lineNumber, cells);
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

    private bool IsRowOfUnits(EventRow row) =>
        row[header.Onset].Length > 0 && header.TimeColumns.All(column => EventHeading.CanBeUnit(row[column]));

    // A time may repeat its column's unit, as in "1.5 min". With any other unit it stays what it is: no number.
    private EventRow WithoutUnits(EventRow row)
    {
        foreach ((int column, double seconds) in secondsPerUnit)
        {
            if (EventHeading.WithoutUnit(row[column], seconds) is { } number)
            {
                row = row with { Cells = [.. row.Cells.Select((cell, place) => place == column ? number : cell)] };
            }
        }

        return row;
    }

    // A spreadsheet puts quotes around a cell that has line breaks. Any other lone quote ends with its line.
    private int LastLineOfRow(string[] lines, int index)
    {
        const int MaxLinesInCell = 20;
        static bool HasLoneQuote(string line) => line.AsSpan().Count('"') % 2 == 1;

        bool opensCell =
            HasLoneQuote(lines[index]) && lines[index].Contains($"{header.Separator}\"", StringComparison.Ordinal);
        if (!opensCell)
        {
            return index;
        }

        int closing = Array.FindIndex(
            lines,
            index + 1,
            Math.Min(MaxLinesInCell, lines.Length - index - 1),
            HasLoneQuote
        );
        bool closesCell =
            closing > index
            && lines[closing].Split('"').Skip(1).Any(rest => rest.Length == 0 || rest[0] == header.Separator);
        return closesCell ? closing : index;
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
    private string[] ReadChannels(EventRow row)
    {
        if (row[header.Channels].Length == 0)
        {
            return [];
        }

        return
        [
            .. row[header.Channels]
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(label => !label.Equals("TERM", StringComparison.OrdinalIgnoreCase))
                .Select(CsvWriter.Unescape),
        ];
    }
}
