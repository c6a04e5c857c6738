using System.Globalization;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads a table with one event a row: SzCORE's and other BIDS event files, and the <c>.csv_bi</c> and <c>.csv</c> of the TUH corpus.</summary>
internal sealed class EventTable
{
    private const int MostLinesAboveHeader = 50;

    private static readonly string[] ClockFormats =
    [
        "yyyy-M-d H:mm:ss.FFFFFFF",
        "yyyy-M-dTH:mm:ss.FFFFFFFK",
        "yyyy-M-d H:mm",
        "yyyy/M/d H:mm:ss",
        "d.M.yyyy H:mm:ss",
        "d.M.yyyy H:mm",
    ];

    private readonly string[] lines,
        headings;
    private readonly char separator;
    private readonly int headerLine,
        onset,
        duration,
        stop,
        type;

    private EventTable(string[] lines, int headerLine, char separator)
    {
        (this.lines, this.headerLine, this.separator) = (lines, headerLine, separator);

        // "Event Type", "event_type" and "onset (s)" are the same to a person as "eventType" and "onset".
        headings =
        [
            .. EventRow
                .Split(lines[headerLine], separator)
                .Select(cell => string.Concat(cell.Split('(', '[')[0].Where(char.IsLetter)).ToUpperInvariant()),
        ];
        (onset, duration, stop) = (Column("ONSET", "STARTTIME"), Column("DURATION"), Column("STOPTIME"));
        type = Column("EVENTTYPE", "TRIALTYPE", "LABEL", "DESCRIPTION", "TYPE", "EVENT", "TEXT", "VALUE");
    }

    public bool IsTuh => duration < 0;

    /// <summary>The table in these lines, or null if none of the first is its header.</summary>
    public static EventTable? Find(string[] lines) =>
        (
            from line in Enumerable.Range(0, Math.Min(lines.Length, MostLinesAboveHeader))
            where
                lines[line].Contains("onset", StringComparison.OrdinalIgnoreCase)
                || lines[line].Contains("start", StringComparison.OrdinalIgnoreCase)
            from separator in "\t;,| "
            select new EventTable(lines, line, separator)
        ).FirstOrDefault(table =>
            table.onset >= 0 && (table.duration >= 0 || table.stop >= 0) && (table.separator != ' ' || table.type >= 0)
        );

    public SeizureList Read(string name, Action<Diagnostic> warn)
    {
        if (type < 0)
        {
            throw new InputException(
                Invariant(
                    $"{name}, line {headerLine + 1}: there is no column {(IsTuh ? "label" : "eventType")}, so seizures cannot be told from other events. Add one."
                )
            );
        }

        EventRow[] rows = [.. Rows(name)];
        int total = Column("RECORDINGDURATION");
        CheckCommas([
            .. rows.SelectMany(row => new[] { onset, duration, stop, total }.Select(column => (row, column))),
        ]);
        List<Seizure> seizures = SeizureMarks.Among(rows.Select(Event), warn);
        string[] others =
        [
            .. rows.Select(row => row[type])
                .Where(text => SeizureWords.TypeOf(text) is null && !SeizureWords.IsBackground(text))
                .Distinct(),
        ];
        if (others.Length > 0)
        {
            warn(
                $"events of these types were not taken for seizures: {string.Join(", ", others.Take(8).Select(text => $"\"{text}\""))}{(others.Length > 8 ? ", …" : ".")}"
            );
        }

        double? stated = rows.Select(row => Seconds(row, "recordingDuration", total)).Max();
        return IsTuh
            ? new SeizureList(Merged(seizures), TuhDuration())
            : new SeizureList(seizures, stated) { Start = Start(rows, warn) };
    }

    // Only the file's other numbers can tell whether 1,234 is a little over 1 or over 1000.
    private static void CheckCommas((EventRow Row, int Column)[] cells)
    {
        bool hasDecimalComma = cells
            .Select(cell => cell.Row[cell.Column])
            .Any(text => text.LastIndexOf(',') > text.LastIndexOf('.') && !EventRow.IsAmbiguous(text));
        if (
            !hasDecimalComma
            && Array.Find(cells, cell => EventRow.IsAmbiguous(cell.Row[cell.Column])) is ({ } row, int column)
        )
        {
            throw new InputException(
                $"{row.Place}: the comma in \"{row[column]}\" could be a decimal mark or group thousands. Write the number with a decimal point and no comma."
            );
        }
    }

    // A spreadsheet leaves #REF! or #### where a number was, and that row must not vanish.
    private static bool IsComment(string cell) =>
        cell.StartsWith('#')
        && !NumberText.IsSpreadsheetError(Encoding.UTF8.GetBytes(cell))
        && (cell.Length < 3 || cell.Trim('#').Length > 0);

    private static double? Seconds(EventRow row, string what, int column) =>
        row[column].Length == 0 ? null
        : EventRow.Parse(row[column]) is >= 0 and double seconds ? seconds
        : throw row.Wrong(what, column, "a number of seconds from 0");

    // TUH's per-channel files mark one seizure once for each channel.
    private static List<Seizure> Merged(List<Seizure> seizures)
    {
        var merged = new List<Seizure>();
        foreach (Seizure next in seizures)
        {
            if (merged is [.., var last] && next.OnsetSeconds < last.Interval.EndSeconds)
            {
                double end = Math.Max(last.Interval.EndSeconds, next.Interval.EndSeconds);
                merged[^1] = last with
                {
                    DurationSeconds = Math.Round(end - last.OnsetSeconds, 9),
                    Channels = [.. last.Channels.Union(next.Channels)],
                };
            }
            else
            {
                merged.Add(next);
            }
        }

        return merged;
    }

    private int Column(params string[] names) =>
        names.Select(name => Array.IndexOf(headings, name)).FirstOrDefault(index => index >= 0, -1);

    private IEnumerable<EventRow> Rows(string name)
    {
        int clock = Column("DATETIME");
        for (int line = headerLine + 1; line < lines.Length; line++)
        {
            List<string> cells = EventRow.Split(lines[line], separator);
            if (cells.All(cell => cell.Length == 0) || IsComment(cells[0]) || lines[line] == lines[headerLine])
            {
                continue;
            }

            // Between spaces, a date and its time fall into two cells.
            if (separator == ' ' && clock >= 0 && cells.Count == headings.Length + 1)
            {
                cells[clock] += " " + cells[clock + 1];
                cells.RemoveAt(clock + 1);
            }

            var row = new EventRow(Invariant($"{name}, line {line + 1}"), cells);
            yield return cells.Count > type && cells.Skip(headings.Length).All(cell => cell.Length == 0)
                ? row
                : throw new InputException(
                    Invariant(
                        $"{row.Place}: the row has {cells.Count} {(cells.Count == 1 ? "cell" : "cells")}, and the header has {headings.Length}. Correct the row or take it out."
                    )
                );
        }
    }

    private (Annotation, Seizure) Event(EventRow row)
    {
        double start = EventRow.Parse(row[onset]) ?? throw row.Wrong("onset", onset, "a number of seconds");
        double? length = IsTuh ? Seconds(row, "stop time", stop) - start : Seconds(row, "duration", duration);
        if (length < 0)
        {
            throw row.Wrong("stop time", stop, "after the start time");
        }

        if (row.Cells[type].Length == 0)
        {
            throw row.Wrong("event type", type, "a type such as sz or bckg");
        }

        int confidence = Column("CONFIDENCE");
        string[] channels = row[Column("CHANNELS", "CHANNEL")]
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return (
            new Annotation(start, length is { } seconds ? Math.Round(seconds, 9) : null, row[type]),
            new Seizure(0, 0)
            {
                Confidence =
                    row[confidence].Length == 0
                        ? null
                        : EventRow.Parse(row[confidence].TrimEnd('%')) / (row[confidence].EndsWith('%') ? 100 : 1)
                            ?? throw row.Wrong("confidence", confidence, "a number"),
                Channels =
                [
                    .. channels
                        .Where(channel => !channel.Equals("TERM", StringComparison.OrdinalIgnoreCase))
                        .Select(CsvWriter.Unescape),
                ],
            }
        );
    }

    // The comment above the header reads "# duration = 301.00 secs".
    private double? TuhDuration() =>
        lines[..headerLine]
            .Select(line =>
                line.ToUpperInvariant()
                    .Split(['#', '=', ' ', '\t', '"', ';', '\u00a0'], StringSplitOptions.RemoveEmptyEntries)
            )
            .Select(words => words is ["DURATION", var seconds, ..] ? EventRow.Parse(seconds) : null)
            .Max();

    private DateTime? Start(EventRow[] rows, Action<Diagnostic> warn)
    {
        int column = Column("DATETIME");
        string? text = rows.Select(row => row[column]).FirstOrDefault(cell => cell.Length > 0);
        if (
            DateTimeOffset.TryParseExact(
                text,
                ClockFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset start
            )
        )
        {
            return start.DateTime;
        }

        if (text is not null)
        {
            warn($"the dateTime \"{text}\" is not written as yyyy-MM-dd HH:mm:ss, so the start is unknown.");
        }

        return null;
    }
}
