namespace Ictus.Formats;

/// <summary>Reads the columns of a table as channels, except those of times, rates and row numbers.</summary>
internal static class ColumnChannels
{
    // Times without a unit are taken for seconds only if they give a usual rate. Minutes or milliseconds would not.
    private const double MinLikelyHz = 50;
    private const double MaxLikelyHz = 5000;

    public static TableChannel[] Read(SignalTable table)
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
        ColumnKind[] kinds = ColumnKinds.Of([.. channels.Select(c => c.Name)], [.. channels.Select(c => c.Values)]);
        int counting = Array.FindIndex(kinds, kind => kind is { IsEeg: false, Pattern: ValuePattern.Counts });
        if (counting >= 0 && timedHz is null && RateOfOtherTimes(table, channels[counting], statedHz) is { } foundHz)
        {
            timedHz = foundHz;
            kinds[counting] = kinds[counting] with { Reason = null };
        }

        double? rateHz = table.SettleRate(statedHz, timedHz, channels.Count, table.Samples.RowCount);
        table.WarnOfGuessedKinds(kinds, index => table.Describe(channels[index].Index));

        // A gap in what is not EEG does no harm, so such a column is left out and not refused.
        bool IsKept(int index) => kinds[index].IsEeg || table.IsComplete(channels[index].Values, rateHz);
        int[] kept = [.. Enumerable.Range(0, channels.Count).Where(IsKept)];
        if (kept.Length == 0)
        {
            kept = [.. Enumerable.Range(0, channels.Count)];
        }

        IEnumerable<int> withGaps = Enumerable.Range(0, channels.Count).Except(kept);
        WarnOfSkippedColumns(
            table,
            withGaps.Where(index => kinds[index].Reason is null).Select(index => channels[index].Index)
        );

        TableChannel ToChannel(int index)
        {
            NumberColumn column = channels[index];
            return new TableChannel(
                table.ToSignal(column.Values, column.Name, index, rateHz, row => table.Fault(row, column)),
                kinds[index].IsEeg
            );
        }

        return Array.ConvertAll(kept, ToChannel);
    }

    /// <summary>The rate of a column that rises evenly, though its heading is no known word for time.</summary>
    private static double? RateOfOtherTimes(SignalTable table, NumberColumn column, double? statedHz)
    {
        if (column.Name.IsUnnamed || column.Values.Span.Contains(double.NaN))
        {
            return null;
        }

        var steps = new TimeSteps(column.Values);
        if (steps.UnevenRow is not null)
        {
            return null;
        }

        if (ColumnName.SecondsPer(column.Name.UnitInBrackets.ToLowerInvariant()) is { } secondsPerUnit)
        {
            return steps.RateHz(secondsPerUnit);
        }

        if ((table.GivenRateHz ?? statedHz) is { } knownHz)
        {
            return StepsAtRate(steps, knownHz) ? knownHz : null;
        }

        double rateHz = steps.RateHz(secondsPerUnit: 1);
        if (rateHz is < MinLikelyHz or > MaxLikelyHz)
        {
            return null;
        }

        table.WarnOfGuess(
            DiagnosticCodes.TimeUnitAssumed,
            $"{table.Describe(column.Index)} rises evenly, and is taken for time in seconds, which gives {rateHz} Hz. "
                + $"{Mention.Rate} gives another rate."
        );
        return rateHz;
    }

    // In seconds or in milliseconds.
    private static bool StepsAtRate(TimeSteps steps, double rateHz) =>
        SignalTable.Agree(1 / steps.Step, rateHz) || SignalTable.Agree(1000 / steps.Step, rateHz);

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
            table.WarnOfGuess(
                DiagnosticCodes.HeadingsAssumed,
                body.Start.Line,
                "the 0 is taken for a sample. If it is the heading that pandas gives to a column, delete it."
            );
        }
    }

    private static void WarnOfSkippedColumns(SignalTable table, IEnumerable<int> withGaps)
    {
        string[] skipped = Enumerable
            .Range(0, table.Body.Width)
            .Except(table.Columns.Select(column => column.Index))
            .Where(column => !table.IsBlank(column) || !table.NameOf(column).IsUnnamed)
            .Concat(withGaps)
            .Select(table.Describe)
            .ToArray();
        if (skipped.Length > 0)
        {
            table.Warn(DiagnosticCodes.NonSignalColumns, $"passed over what is not a signal: {Table.List(skipped)}");
        }
    }

    private static bool IsTimeAtKnownRate(SignalTable table, NumberColumn column) =>
        (table.GivenRateHz ?? table.Head.RateHz) is { } rateHz && StepsAtRate(new TimeSteps(column.Values), rateHz);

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
        else if (counts && !hasHeading)
        {
            table.Warn(DiagnosticCodes.RisingValues, $"{which} only rises, so it is not taken for a channel.");
        }
        else if (risesEvenly && !IsTimeAtKnownRate(table, column))
        {
            table.WarnOfGuess(
                DiagnosticCodes.RisingValues,
                $"{which} only rises, so it is not taken for a channel. "
                    + $"If it is time in seconds, name it \"time\" and it gives the rate, or give {Mention.Rate}."
            );
        }

        return counts || risesEvenly;
    }
}
