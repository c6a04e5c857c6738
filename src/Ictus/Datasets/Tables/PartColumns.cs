using System.Text;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>The columns of a manifest that say which part of its file each row is.</summary>
internal sealed class PartColumns
{
    // Times are rounded to nanoseconds, so that 0.1 + 0.2 ends where 0.3 starts.
    private const int Decimals = 9;

    // Each list has the likeliest name first.
    private static readonly string[] StartStems =
    [
        "start",
        "windowstart",
        "segmentstart",
        "begin",
        "tstart",
        "tmin",
        "onset",
        "from",
    ];
    private static readonly string[] EndStems =
    [
        "end",
        "windowend",
        "segmentend",
        "stop",
        "tend",
        "tstop",
        "tmax",
        "offset",
        "to",
    ];
    private static readonly string[] DurationStems = ["duration", "dur", "length"];

    // Without the other end, these may be about anything, such as a seizure in the file.
    private static readonly string[] VagueStems = ["onset", "from", "offset", "to"];

    private readonly LabelledTable table;
    private readonly ReadOptions options;
    private readonly Column? start;
    private readonly Column? end;
    private readonly Column? duration;
    private bool hasWarnedOfClock;

    public PartColumns(LabelledTable table, ReadOptions options)
    {
        this.table = table;
        this.options = options;
        start = Find(table.Roles, StartStems);
        end = Find(table.Roles, EndStems);
        duration = start is not null && end is null ? Find(table.Roles, DurationStems) : null;

        Column? only = Columns.Count() == 1 ? start ?? end : null;
        if (only is not null && !MarksPartAlone(only))
        {
            options.Warn(
                DiagnosticCodes.TableColumnsIgnored,
                table.Table.Path,
                $"{table.Table.Name}: passed over the column {table.QuotedHeading(only.Index)}, "
                    + $"so each file is taken whole. For a part, give start and end in seconds."
            );
            start = null;
            end = null;
        }
    }

    public IEnumerable<int> Columns => new[] { start, end, duration }.OfType<Column>().Select(column => column.Index);

    /// <summary>Whether a heading is that of a start, an end or a duration.</summary>
    public static bool IsTimeOrDuration(ColumnName name) =>
        IsStartOrEnd(name) || DurationStems.Any(stem => SecondsPerUnit(name, stem) is not null);

    public static bool IsStartOrEnd(ColumnName name) =>
        StartStems.Concat(EndStems).Any(stem => SecondsPerUnit(name, stem) is not null);

    public static bool HasStart(ColumnRoles roles) => Find(roles, StartStems) is not null;

    /// <summary>The row's part; null if it gives no time, and so means the whole file.</summary>
    public Interval? Read(RowReader row, bool decimalComma)
    {
        double? from = Seconds(row, start, decimalComma);
        double? to = Seconds(row, end, decimalComma);
        double? length = Seconds(row, duration, decimalComma);
        if (from is null && to is null)
        {
            return null;
        }

        // Without a column of starts, every part starts at 0 s.
        double startSeconds = from ?? (start is null ? 0 : double.NaN);
        double endSeconds = to ?? Math.Round(startSeconds + (length ?? double.NaN), Decimals);
        var part = new Interval(startSeconds, endSeconds);
        if (double.IsNaN(part.DurationSeconds))
        {
            string found = from is null ? "an end but no start" : "a start but no end or duration";
            throw table.Error(row, $"the part has {found}. Give both, or neither for the whole file.");
        }

        if (startSeconds < 0 || part.DurationSeconds <= 0)
        {
            throw table.Error(
                row,
                $"the part runs from {startSeconds} s to {endSeconds} s. "
                    + $"It must start at 0 s or later, and end after that."
            );
        }

        return part;
    }

    private static Column? Find(ColumnRoles roles, string[] stems)
    {
        foreach (string stem in stems)
        {
            foreach ((int index, ColumnName name) in roles.Names.Index())
            {
                if (SecondsPerUnit(name, stem) is { } secondsPerUnit)
                {
                    return new Column(index, stem, secondsPerUnit);
                }
            }
        }

        return null;
    }

    // As in "start", "start_time", "Start (ms)" and "start_time_sec".
    private static double? SecondsPerUnit(ColumnName name, string stem)
    {
        if (!name.Key.StartsWith(stem, StringComparison.Ordinal))
        {
            return null;
        }

        string unit = name.Key[stem.Length..].Replace("time", "", StringComparison.Ordinal);
        return unit.Length > 0 ? ColumnName.SecondsPer(unit) : 1;
    }

    // A workbook stores a time without a date as a time on its day zero.
    private static string WithoutDayZero(string cell) =>
        cell.StartsWith("1899-12-3", StringComparison.Ordinal)
            ? cell[(cell.IndexOf(' ', StringComparison.Ordinal) + 1)..]
            : cell;

    // A date, or a time with AM, PM or a zone, says when something happened and not how far into the file.
    private static bool IsDateOrTimeOfDay(string cell) =>
        cell.Contains(':', StringComparison.Ordinal)
            ? !WithoutDayZero(cell).All(c => char.IsAsciiDigit(c) || c is ':' or '.' or ',')
            : cell.Count(c => c is '-' or '/' or '.') > 1;

    private bool MarksPartAlone(Column column) =>
        !VagueStems.Contains(column.Stem)
        && table.Kinds[column.Index] is not (CellKind.Empty or CellKind.Missing)
        && !table.FirstCells(column.Index).Any(IsDateOrTimeOfDay);

    private double? Seconds(RowReader row, Column? column, bool decimalComma)
    {
        if (column is null || row[column.Index].IsEmpty || NumberText.IsMissing(row[column.Index]))
        {
            return null;
        }

        string cell = row.Text(column.Index);
        if (!IsDateOrTimeOfDay(cell) && ClockText.TryParse(row[column.Index], out double elapsedSeconds))
        {
            WarnOnceOfClock(cell, elapsedSeconds);
            return elapsedSeconds;
        }

        // A cell may have a unit of its own, as in "500 ms".
        int unitLength = cell.Reverse().TakeWhile(char.IsLetter).Count();
        byte[] digits = Encoding.UTF8.GetBytes(cell[..^unitLength].TrimEnd());
        double? secondsPerUnit =
            unitLength > 0 ? ColumnName.SecondsPer(cell[^unitLength..].ToLowerInvariant()) : column.SecondsPerUnit;
        if (secondsPerUnit is null || !NumberText.TryParse(digits, decimalComma, out double number))
        {
            throw table.Error(
                row,
                $"{Table.Quote(cell)} in column {table.QuotedHeading(column.Index)} is not a time within the file. "
                    + $"Give seconds from its start, or rename the column if it marks no part."
            );
        }

        return Math.Round(number * secondsPerUnit.Value, Decimals);
    }

    private void WarnOnceOfClock(string cell, double elapsedSeconds)
    {
        if (hasWarnedOfClock || elapsedSeconds <= 0)
        {
            return;
        }

        hasWarnedOfClock = true;
        options.WarnOfGuess(
            DiagnosticCodes.ClockReadAsElapsed,
            table.Table.Path,
            $"{table.Table.Name}: times count from the start of each file, "
                + $"so {Table.Quote(WithoutDayZero(cell))} is {elapsedSeconds} s into it."
        );
    }

    private sealed record Column(int Index, string Stem, double SecondsPerUnit);
}
