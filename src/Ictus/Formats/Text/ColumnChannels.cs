using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads the columns of a table as channels, except those of times, rates and row numbers.</summary>
internal static class ColumnChannels
{
    public static Signal[] Read(SignalTable table)
    {
        List<NumberColumn> columns = table.Columns;
        static bool IsRate(NumberColumn column) => column.Name.IsRate && column.Values.Span[0] > 0;
        bool IsChannel(NumberColumn column) =>
            !column.IsTime && !IsRate(column) && (columns.Count == 1 || !IsCounter(table, column));

        List<NumberColumn> channels = columns.FindAll(IsChannel);
        if (channels.Count == 0)
        {
            throw table.NoChannel();
        }

        table.CheckChannelCount(channels.Count);
        double? statedHz = table.Head.RateHz ?? columns.Find(IsRate)?.Values.Span[0];
        double? timedHz = RateOfTimes(table, statedHz);
        WarnOfLoneZero(table);
        double? rateHz = table.SettleRate(statedHz, timedHz, channels.Count, table.Samples.RowCount);
        WarnOfSkippedColumns(table);

        Signal ToSignal(NumberColumn column, int index) =>
            table.ToSignal(column.Values, column.Name, index, rateHz, row => table.Fault(row, column));

        return [.. channels.Select(ToSignal)];
    }

    private static double? RateOfTimes(SignalTable table, double? statedHz)
    {
        // A column of numbers is preferred to one of clock times.
        bool IsClock(NumberColumn column) => table.Body.Kinds[column.Index] == CellKind.Clock;
        if (table.Columns.Where(column => column.IsTime).OrderBy(IsClock).FirstOrDefault() is not { } time)
        {
            return null;
        }

        var times = new TimeColumn(time.Values, time.Name, IsClock(time), table.Table.Path, table.PlaceOfRow);
        return table.RateOfTimes(times, statedHz, row => table.Fault(row, time));
    }

    private static void WarnOfLoneZero(SignalTable table)
    {
        TableBody body = table.Body;
        bool beginsWithZero =
            body.Width == 1 && body.Above.Count == 0 && table.Table.RowAt(body.Start).Raw is [(byte)'0'];
        if (beginsWithZero && table.Samples[0].Span is [_, var second, ..] && !double.IsInteger(second))
        {
            table.Warn(
                DiagnosticCodes.HeadingsAssumed,
                body.Start.Line,
                "the 0 is taken for a sample. If it is the heading that pandas gives to a column, delete it."
            );
        }
    }

    private static void WarnOfSkippedColumns(SignalTable table)
    {
        string[] skipped = Enumerable
            .Range(0, table.Body.Width)
            .Except(table.Columns.Select(column => column.Index))
            .Where(column => !table.IsBlank(column) || !table.NameOf(column).IsUnnamed)
            .Select(table.Describe)
            .ToArray();
        if (skipped.Length > 0)
        {
            table.Warn(DiagnosticCodes.NonSignalColumns, $"passed over what is not a signal: {Table.List(skipped)}");
        }
    }

    // Whether a column holds row numbers or unnamed times. It warns where that is a guess, or where rows seem lost.
    private static bool IsCounter(SignalTable table, NumberColumn column)
    {
        ColumnName name = column.Name;
        ReadOnlySpan<double> values = column.Values.Span;
        bool isFirst = column.Index == table.Columns[0].Index;
        bool hasHeading = table.Head.Names is not null && (name.IsCounter || name.Label.Length > 0 || isFirst);
        bool isLongFirst = isFirst && values.Length >= SignalTable.MinCounterLength;
        bool mayCount = name.IsCounter || (name.IsUnnamed && (hasHeading || isLongFirst));
        if (!mayCount)
        {
            return false;
        }

        int stepsOfOne = 0;
        int rises = 0;
        int? firstJump = null;
        for (int i = 1; i < values.Length; i++)
        {
            double step = values[i] - values[i - 1];
            stepsOfOne += step == 1 ? 1 : 0;
            rises += values[i] > values[i - 1] ? 1 : 0;
            firstJump ??= step > 1 ? i : null;
        }

        // OpenBCI's counter starts again every 256 samples, and that of joined pandas tables at each join.
        int steps = values.Length - 1;
        bool counts = stepsOfOne >= 0.9 * steps;
        bool risesEvenly = !counts && rises == steps && (hasHeading || new TimeSteps(column.Values).UnevenRow is null);
        string which = table.Describe(column.Index);
        if (counts && firstJump is { } row)
        {
            table.Warn(
                DiagnosticCodes.RowNumbersJump,
                table.Samples.LineOf(row),
                $"the row numbers in {which} jump, so samples may have been lost."
            );
        }
        else if (risesEvenly || (counts && !hasHeading))
        {
            string advice = risesEvenly ? " If it is time in seconds, name it \"time\" and it gives the rate." : "";
            table.Warn(DiagnosticCodes.RisingValues, $"{which} only rises, so it is not taken for a channel.{advice}");
        }

        return counts || risesEvenly;
    }
}
