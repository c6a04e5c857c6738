using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Reads the rows of a wide table as channels, except one of times.</summary>
internal static class RowChannels
{
    /// <param name="table">The table.</param>
    /// <param name="columns">Its unnamed columns, each of which holds one sample of every channel.</param>
    public static TableChannel[] Read(SignalTable table, List<NumberColumn> columns)
    {
        // pandas numbers the rows under an empty heading.
        if (table.Head.Names is not null && columns[0].Index == 0 && table.Table.RowAt(table.Body.Above[^1])[0].IsEmpty)
        {
            columns = columns[1..];
        }

        table.CheckChannelCount(table.Samples.RowCount);
        List<Row> rows = Transpose(table, columns);
        if (rows.Count > 1 && rows[0].Name.IsUnnamed && RisesEvenly(rows[0].Values))
        {
            table.WarnOfGuess(
                DiagnosticCodes.RisingValues,
                table.Body.Start.Line,
                $"it only rises, so it is not taken for a channel. "
                    + $"If it is time in seconds, begin it with \"time\" and it gives the rate."
            );
            rows.RemoveAt(0);
        }

        if (rows.Count > 1)
        {
            table.WarnOfGuess(
                DiagnosticCodes.RowsAsChannels,
                $"there are more columns than rows, so each of the {rows.Count} rows is taken for a channel. "
                    + $"If each is a segment, give {TableMentions.Table(TableKind.Segments)}."
            );
        }

        double? timedHz = rows.Find(row => row.Name.IsTime) is { } time ? RateOfTimes(table, time, columns) : null;
        rows.RemoveAll(row => row.Name.IsTime);
        if (rows.Count == 0)
        {
            throw table.NoChannel();
        }

        double? rateHz = table.SettleRate(table.Head.RateHz, timedHz, rows.Count, columns.Count);
        ColumnKind[] kinds = ColumnKinds.Of(
            [.. rows.Select(row => row.Name)],
            [.. rows.Select(row => row.Values.AsMemory())]
        );
        table.WarnOfGuessedKinds(kinds, index => Invariant($"row {rows[index].Index + 1}"));
        Signal ToSignal(Row row, int index) =>
            table.ToSignal(row.Values, row.Name, index, rateHz, sample => table.Fault(row.Index, columns[sample]));

        return [.. rows.Select((row, index) => new TableChannel(ToSignal(row, index), kinds[index].IsEeg))];
    }

    private static List<Row> Transpose(SignalTable table, List<NumberColumn> columns)
    {
        int labelColumn = Array.IndexOf(table.Body.Kinds, CellKind.Word);
        var rows = new List<Row>();
        RowReader reader = table.Table.Rows(table.Body.Start);
        while (rows.Count < table.Samples.RowCount && reader.Next())
        {
            int index = rows.Count;
            if (reader.Line == table.Samples.LineOf(index))
            {
                ColumnName name = labelColumn < 0 ? ColumnName.None : ColumnName.Parse(reader.Text(labelColumn));
                rows.Add(new Row(index, name, [.. columns.Select(column => column.Values.Span[index])]));
            }
        }

        return rows;
    }

    private static bool RisesEvenly(double[] values) =>
        values.Length >= SignalTable.MinCounterLength
        && values[^1] > values[0]
        && !values.Contains(double.NaN)
        && new TimeSteps(values).UnevenRow is null;

    private static double? RateOfTimes(SignalTable table, Row time, List<NumberColumn> columns)
    {
        string Place(int sample) => $"{table.PlaceOfRow(time.Index)}, {table.Describe(columns[sample].Index)}";
        var times = new TimeColumn(time.Values, time.Name, IsClock: false, table.Table.Path, Place);
        return table.RateOfTimes(times, table.Head.RateHz, sample => table.Fault(time.Index, columns[sample]));
    }

    private sealed record Row(int Index, ColumnName Name, double[] Values);
}
