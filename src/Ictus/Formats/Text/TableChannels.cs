using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Turns a table into signals: sets its times, counters and remarks aside, and reads the rest as channels.</summary>
internal sealed class TableChannels
{
    // Fewer numbers than this can count up by chance.
    private const int RowsToTellACounter = 8;

    private readonly Table table;
    private readonly TableBody body;
    private readonly TableHead head;
    private readonly ReadOptions options;
    private readonly List<string> warnings;
    private readonly int[] columns;
    private readonly SampleColumns samples;
    private long filled;

    private TableChannels(Table table, ReadOptions options, List<string> warnings)
    {
        (this.table, this.options, this.warnings) = (table, options, warnings);
        body = TableBody.Find(table)
            ?? throw new InputException(
                $"{table.Name} holds no numbers. It begins with {Table.Quote(table.OpeningRows().FirstOrDefault()?.Text(0) ?? "")}."
            );
        head = TableHead.Read(table, body, warnings);
        RowReader first = table.RowAt(body.Start);
        bool IsText(int column) =>
            body.Kinds[column] == CellKind.Word && !ColumnName.IsSpoiledNumber(first.Text(column));
        columns = [.. Enumerable.Range(0, body.Width).Where(column => !IsText(column) && !NameOf(column).IsRemark)];
        if (head.Names is not null && !body.HasNumberedHeadings)
        {
            CheckChannelCount(
                columns.Count(column =>
                    body.Kinds[column] != CellKind.Empty && !IsTime(column) && !NameOf(column).IsUnnamed
                )
            );
        }

        samples =
            columns.Length > 0
                ? new SampleColumns(table, body, columns, columns.Any(IsTime), options, warnings)
                : throw NoChannel();
    }

    public static Signal[] Read(Table table, ReadOptions options, List<string> warnings)
    {
        var reader = new TableChannels(table, options, warnings);
        Signal[] signals = reader.Read();
        if (reader.filled > 0)
        {
            warnings.Add(GapFilling.Report(table.Name, reader.filled));
        }

        return signals;
    }

    private Signal[] Read()
    {
        List<int> used =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(i => body.Kinds[columns[i]] != CellKind.Empty || samples[i].Span.ContainsAnyExcept(double.NaN)),
        ];

        // Time is the longer side, unless the columns have names.
        List<int> unnamed = used.FindAll(i => NameOf(columns[i]).Label.Length == 0 && !IsTime(columns[i]));
        bool channelsAreRows =
            unnamed.Count > samples.RowCount
            && unnamed.Count >= used.Count - 1
            && !used.Exists(i => IsTime(columns[i]));
        return channelsAreRows ? ReadRows(unnamed) : ReadColumns(used);
    }

    private Signal[] ReadColumns(List<int> used)
    {
        int[] times = [.. used.Where(i => IsTime(columns[i])).OrderBy(i => body.Kinds[columns[i]] == CellKind.Clock)];
        int[] rates = [.. used.Where(i => NameOf(columns[i]).IsRate && samples[i].Span[0] > 0)];
        int[] channels =
        [
            .. used.Except(times).Except(rates).Where(i => used.Count == 1 || !IsCounter(i, isFirst: i == used[0])),
        ];
        CheckChannelCount(channels.Length > 0 ? channels.Length : throw NoChannel());
        double? stated = head.RateHz ?? (rates.Length > 0 ? samples[rates[0]].Span[0] : null);
        double? timed = times is [int time, ..]
            ? RateOfTimes(
                samples[time],
                NameOf(columns[time]),
                body.Kinds[columns[time]],
                stated,
                row => Fault(row, columns[time]),
                row => table.Place(samples.LineOf(row))
            )
            : null;
        if (
            body.Width == 1
            && body.Above.Count == 0
            && table.RowAt(body.Start).Raw is [(byte)'0']
            && samples[0].Span is [_, var second, ..]
            && !double.IsInteger(second)
        )
        {
            warnings.Add(
                $"{table.Place(body.Start.Line)}: the 0 is taken for a sample. If it is the heading that pandas gives to a column, delete it."
            );
        }

        double? rate = Settle(stated, timed, channels.Length, samples.RowCount);
        string[] others =
        [
            .. Enumerable
                .Range(0, body.Width)
                .Except(used.Select(i => columns[i]))
                .Where(column => body.Kinds[column] != CellKind.Empty || !NameOf(column).IsUnnamed)
                .Select(Describe),
        ];
        if (others.Length > 0)
        {
            warnings.Add($"{table.Name}: passed over what is not a signal: {Table.List(others)}");
        }

        return
        [
            .. channels.Select(
                (i, number) => Finish(samples[i], NameOf(columns[i]), number, rate, row => Fault(row, columns[i]))
            ),
        ];
    }

    private Signal[] ReadRows(List<int> used)
    {
        // pandas numbers the rows under an empty heading.
        used =
            head.Names is not null && columns[used[0]] == 0 && table.RowAt(body.Above[^1])[0].IsEmpty
                ? used[1..]
                : used;
        CheckChannelCount(samples.RowCount);
        int labels = Array.IndexOf(body.Kinds, CellKind.Word);
        var rows = new List<(int Row, ColumnName Name, double[] Values)>();
        for (RowReader reader = table.Rows(body.Start); rows.Count < samples.RowCount && reader.Next(); )
        {
            if (rows.Count is var row && reader.Line == samples.LineOf(row))
            {
                rows.Add(
                    (
                        row,
                        labels < 0 ? ColumnName.None : ColumnName.Parse(reader.Text(labels)),
                        [.. used.Select(i => samples[i].Span[row])]
                    )
                );
            }
        }

        if (
            rows is [{ Name.IsUnnamed: true, Values: { Length: >= RowsToTellACounter } top }, _, ..]
            && top[^1] > top[0]
            && !top.Contains(double.NaN)
            && new TimeSteps(top).UnevenRow is null
        )
        {
            warnings.Add(
                $"{table.Place(body.Start.Line)}: it only rises, so it is not taken for a channel. If it is time in seconds, begin it with \"time\" and it gives the rate."
            );
            rows.RemoveAt(0);
        }

        if (rows.Count > 1)
        {
            warnings.Add(
                Invariant(
                    $"{table.Name}: there are more columns than rows, so each of the {rows.Count} rows is taken for a channel."
                )
            );
        }

        string PlaceOf(int row, int sample) => $"{table.Place(samples.LineOf(row))}, {Describe(columns[used[sample]])}";
        double? timed = rows.Find(row => row.Name.IsTime) is { Values: not null } time
            ? RateOfTimes(
                time.Values,
                time.Name,
                CellKind.Number,
                head.RateHz,
                i => Fault(time.Row, columns[used[i]]),
                i => PlaceOf(time.Row, i)
            )
            : null;
        rows.RemoveAll(row => row.Name.IsTime);
        double? rate = Settle(head.RateHz, timed, rows.Count > 0 ? rows.Count : throw NoChannel(), used.Count);
        return
        [
            .. rows.Select(
                (row, number) => Finish(row.Values, row.Name, number, rate, i => Fault(row.Row, columns[used[i]]))
            ),
        ];
    }

    private double? RateOfTimes(
        Memory<double> times,
        ColumnName name,
        CellKind kind,
        double? stated,
        Func<int, string> fault,
        Func<int, string> place
    ) =>
        times.Span.IndexOf(double.NaN) is >= 0 and int missing
            ? throw new InputException($"{fault(missing)} Every sample needs its time.")
            : TimeColumn.RateHz(
                times,
                name,
                kind == CellKind.Clock,
                (options.RateHz ?? stated) is not null,
                place,
                warnings
            );

    private double? Settle(double? stated, double? timed, int channels, int length)
    {
        if (options.RateHz is null && Math.Abs((stated / timed ?? 1) - 1) > 0.02)
        {
            throw new InputException(
                Invariant(
                    $"{table.Name} states a rate of {stated} Hz, but its times give {timed} Hz. Say which is right with --rate HZ."
                )
            );
        }

        return SamplingRate.Settle(table.Name, stated ?? timed, channels, length, options, warnings);
    }

    private Signal Finish(Memory<double> values, ColumnName name, int number, double? rate, Func<int, string> fault)
    {
        filled += GapFilling.Apply(values.Span, rate, options, fault);
        return new Signal(values, rate)
        {
            Label = name.IsUnnamed ? Invariant($"ch{number + 1}") : name.Label,
            Unit = name.Unit,
        };
    }

    private bool IsCounter(int chosen, bool isFirst)
    {
        ColumnName name = NameOf(columns[chosen]);
        ReadOnlySpan<double> values = samples[chosen].Span;
        bool isHeaded = head.Names is not null && (name.IsCounter || name.Label.Length > 0 || isFirst);
        if (!(name.IsCounter || (name.IsUnnamed && (isHeaded || (isFirst && values.Length >= RowsToTellACounter)))))
        {
            return false;
        }

        int ones = 0,
            rises = 0,
            skip = 0;
        for (int i = 1; i < values.Length; i++)
        {
            ones += values[i] - values[i - 1] == 1 ? 1 : 0;
            rises += values[i] > values[i - 1] ? 1 : 0;
            skip = skip == 0 && values[i] - values[i - 1] > 1 ? i : skip;
        }

        // OpenBCI's counter starts again every 256 samples, and that of joined pandas tables at each join.
        bool counts = ones >= 0.9 * (values.Length - 1);
        bool isEven =
            !counts && rises == values.Length - 1 && (isHeaded || new TimeSteps(samples[chosen]).UnevenRow is null);
        if (counts && skip > 0)
        {
            warnings.Add(
                $"{table.Place(samples.LineOf(skip))}: the row numbers in {Describe(columns[chosen])} jump, so samples may have been lost."
            );
        }
        else if (isEven || (counts && !isHeaded))
        {
            string advice = isEven ? " If it is time in seconds, name it \"time\" and it gives the rate." : "";
            warnings.Add(
                $"{table.Name}: {Describe(columns[chosen])} only rises, so it is not taken for a channel.{advice}"
            );
        }

        return counts || isEven;
    }

    private ColumnName NameOf(int column) => head.Names?[column] ?? ColumnName.None;

    private bool IsTime(int column) =>
        body.Kinds[column] == CellKind.Clock || (body.Kinds[column] == CellKind.Number && NameOf(column).IsTime);

    private string Describe(int column) =>
        NameOf(column).IsUnnamed ? Invariant($"column {column + 1}") : $"column {Table.Quote(NameOf(column).Label)}";

    private string Fault(int row, int column) => samples.Fault(row, column, Describe(column));

    private InputException NoChannel() => new($"{table.Name} holds no signal, only times, row numbers or remarks.");

    private void CheckChannelCount(int channels)
    {
        if (channels > Limits.Channels)
        {
            throw new InputException(
                Invariant($"{table.Name} has {channels:N0} channels; the limit is {Limits.Channels:N0}.")
            );
        }
    }
}
