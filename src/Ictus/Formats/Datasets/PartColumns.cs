using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The columns of a manifest that say which part of its file each row is.</summary>
internal sealed class PartColumns
{
    // Each list has the likeliest name first. Without the other end, the vague ones may be about anything, such as a seizure in the file.
    private static readonly string[] Starts =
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
    private static readonly string[] Ends =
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
    private static readonly string[] Durations = ["duration", "dur", "length"];
    private static readonly string[] Vague = ["onset", "from", "offset", "to"];

    private readonly LabelledTable table;
    private readonly ReadOptions options;
    private readonly Column? start,
        end,
        duration;
    private bool hasReadClock;

    public PartColumns(LabelledTable table, ReadOptions options)
    {
        (this.table, this.options) = (table, options);
        (start, end) = (Find(table.Roles, Starts), Find(table.Roles, Ends));
        duration = start is not null && end is null ? Find(table.Roles, Durations) : null;
        if (
            Columns.Count() == 1
            && (start ?? end) is { } lone
            && (
                Vague.Contains(lone.Stem)
                || table.Kinds[lone.Index] is CellKind.Empty or CellKind.Missing
                || table.FirstCells(lone.Index).Any(IsMoment)
            )
        )
        {
            options.Warn(
                $"{table.Table.Name}: passed over the column {Heading(lone)}, so each file is taken whole. For a part, give start and end in seconds."
            );
            (start, end) = (null, null);
        }
    }

    public IEnumerable<int> Columns => new[] { start, end, duration }.OfType<Column>().Select(column => column.Index);

    /// <summary>Whether a heading is that of a start, an end or a duration.</summary>
    public static bool Includes(ColumnName name) =>
        IsStartOrEnd(name) || Durations.Any(stem => SecondsPerUnit(name, stem) is not null);

    public static bool IsStartOrEnd(ColumnName name) =>
        Starts.Concat(Ends).Any(stem => SecondsPerUnit(name, stem) is not null);

    public static bool HasStart(ColumnRoles roles) => Find(roles, Starts) is not null;

    /// <summary>The row's part; null if it gives no time, and so means the whole file.</summary>
    public Interval? Read(RowReader row, bool decimalComma)
    {
        double? from = Seconds(row, start, decimalComma),
            to = Seconds(row, end, decimalComma),
            length = Seconds(row, duration, decimalComma);
        if (from is null && to is null)
        {
            return null;
        }

        var part = new Interval(
            from ?? (start is null ? 0 : double.NaN),
            to ?? Math.Round(from + length ?? double.NaN, 9)
        );
        return double.IsNaN(part.DurationSeconds)
                ? throw table.Table.Error(
                    row.Line,
                    $"the part has {(from is null ? "an end but no start" : "a start but no end or duration")}. Give both, or neither for the whole file."
                )
            : part.StartSeconds >= 0 && part.DurationSeconds > 0 ? part
            : throw table.Table.Error(
                row.Line,
                Invariant(
                    $"the part runs from {part.StartSeconds} s to {part.EndSeconds} s. It must start at 0 s or later, and end after that."
                )
            );
    }

    private static Column? Find(ColumnRoles roles, string[] stems) =>
        (
            from stem in stems
            from name in roles.Names.Index()
            let unit = SecondsPerUnit(name.Item, stem)
            where unit is not null
            select new Column(name.Index, stem, unit.Value)
        ).FirstOrDefault();

    // As in "start", "start_time", "Start (ms)" and "start_time_sec".
    private static double? SecondsPerUnit(ColumnName name, string stem) =>
        !name.Key.StartsWith(stem, StringComparison.Ordinal) ? null
        : name.Key[stem.Length..].Replace("time", "", StringComparison.Ordinal) is { Length: > 0 } unit
            ? ColumnName.SecondsPer(unit)
        : 1;

    // A workbook keeps a bare time as a moment of its day zero.
    private static string WithoutDayZero(string cell) =>
        cell.StartsWith("1899-12-3", StringComparison.Ordinal)
            ? cell[(cell.IndexOf(' ', StringComparison.Ordinal) + 1)..]
            : cell;

    // A date, or a time with AM, PM or a zone, says when something happened and not how far into the file.
    private static bool IsMoment(string cell) =>
        cell.Contains(':', StringComparison.Ordinal)
            ? !WithoutDayZero(cell).All(c => char.IsAsciiDigit(c) || c is ':' or '.' or ',')
            : cell.Count(c => c is '-' or '/' or '.') > 1;

    private double? Seconds(RowReader row, Column? column, bool decimalComma)
    {
        if (column is null || row[column.Index].IsEmpty || NumberText.IsMissing(row[column.Index]))
        {
            return null;
        }

        string cell = row.Text(column.Index);
        if (!IsMoment(cell) && ClockText.TryParse(row[column.Index], out double elapsed))
        {
            if (!hasReadClock && elapsed > 0)
            {
                hasReadClock = true;
                options.Warn(
                    Invariant(
                        $"{table.Table.Name}: times count from the start of each file, so {Table.Quote(WithoutDayZero(cell))} is {elapsed} s into it."
                    )
                );
            }

            return elapsed;
        }

        string unit = new([.. cell.Reverse().TakeWhile(char.IsLetter).Reverse()]);
        return
            NumberText.TryParse(Encoding.UTF8.GetBytes(cell[..^unit.Length].TrimEnd()), decimalComma, out double number)
            && (unit.Length > 0 ? ColumnName.SecondsPer(unit.ToLowerInvariant()) : column.SecondsPerUnit) is { } factor
            ? Math.Round(number * factor, 9)
            : throw table.Table.Error(
                row.Line,
                $"{Table.Quote(cell)} in column {Heading(column)} is not a time within the file. Give seconds from its start, or rename the column if it marks no part."
            );
    }

    private string Heading(Column column) => Table.Quote(table.Roles.Headings[column.Index]);

    private sealed record Column(int Index, string Stem, double SecondsPerUnit);
}
