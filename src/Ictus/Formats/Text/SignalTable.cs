using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// The numbers of a table that holds a recording, with its remarks set aside. <see cref="ColumnChannels"/> or
/// <see cref="RowChannels"/> makes signals of them.
/// </summary>
internal sealed class SignalTable
{
    /// <summary>Fewer numbers than this can count up by chance.</summary>
    public const int MinCounterLength = 8;

    private const double RateTolerance = 0.02;

    private readonly ReadOptions options;
    private readonly List<Diagnostic> warnings;
    private long samplesFilled;

    private SignalTable(Table table, ReadOptions options, List<Diagnostic> warnings)
    {
        Table = table;
        this.options = options;
        this.warnings = warnings;
        Body = TableBody.Find(table)?.WithSpareHeadings(table) ?? throw NoNumbers();
        Head = TableHead.Read(table, Body, warnings);

        RowReader first = table.RowAt(Body.Start);
        bool IsText(int column) =>
            Body.Kinds[column] == CellKind.Word && !ColumnName.IsNumberWithSuffix(first.Text(column));
        int[] numeric =
        [
            .. Enumerable.Range(0, Body.Width).Where(column => !IsText(column) && !IsLabelOrRemark(column)),
        ];
        if (numeric.Length == 0)
        {
            throw NoChannel();
        }

        // Named columns are channels, so too many are refused before they are read.
        if (Head.Names is not null && !Body.HasNumberedHeadings)
        {
            CheckChannelCount(
                numeric.Count(column => !IsBlank(column) && !IsTime(column) && !NameOf(column).IsUnnamed)
            );
        }

        Samples = new SampleColumns(table, Body, numeric, Array.FindAll(numeric, IsTime), options, warnings);
        Columns = numeric
            .Select((index, i) => new NumberColumn(index, NameOf(index), IsTime(index), Samples[i]))
            .Where(column => !IsBlank(column.Index) || column.Values.Span.ContainsAnyExcept(double.NaN))
            .ToList();
    }

    public Table Table { get; }

    public TableBody Body { get; }

    public TableHead Head { get; }

    public SampleColumns Samples { get; }

    /// <summary>The columns that hold numbers or times.</summary>
    public List<NumberColumn> Columns { get; }

    /// <summary>The rate that the user gives.</summary>
    public double? GivenRateHz => options.RateHz;

    /// <summary>The channels of a table, be they its columns or its rows.</summary>
    public static TableChannel[] Read(Table table, ReadOptions options, List<Diagnostic> warnings)
    {
        var numbers = new SignalTable(table, options, warnings);

        // Time is the longer side, unless the columns have names.
        List<NumberColumn> unnamed = numbers.Columns.FindAll(column => column.Name.Label.Length == 0);
        bool channelsAreRows =
            unnamed.Count > numbers.Samples.RowCount
            && unnamed.Count >= numbers.Columns.Count - 1
            && !numbers.Columns.Exists(column => column.IsTime);
        TableChannel[] channels = channelsAreRows ? RowChannels.Read(numbers, unnamed) : ColumnChannels.Read(numbers);
        if (numbers.samplesFilled > 0)
        {
            warnings.Add(GapFilling.Warning(table.Path, table.Name, numbers.samplesFilled));
        }

        return channels;
    }

    /// <summary>Whether two rates are the same but for the drift of a clock.</summary>
    public static bool Agree(double firstHz, double secondHz) => Math.Abs((firstHz / secondHz) - 1) <= RateTolerance;

    /// <summary>The rate that a column or row of times gives; null if it gives none.</summary>
    /// <param name="times">The times.</param>
    /// <param name="statedHz">The rate that the file states.</param>
    /// <param name="fault">Says why the time at an index is missing, and where.</param>
    public double? RateOfTimes(TimeColumn times, double? statedHz, Func<int, string> fault)
    {
        int missing = times.Values.Span.IndexOf(double.NaN);
        if (missing >= 0)
        {
            throw new InputException(
                DiagnosticCodes.MissingSample,
                Table.Path,
                $"{fault(missing)} Every sample needs its time."
            );
        }

        return times.RateHz(isRateStated: (options.RateHz ?? statedHz) is not null, warnings);
    }

    /// <summary>Chooses among the user's rate, the one that the file states, and that of its times.</summary>
    public double? SettleRate(double? statedHz, double? timedHz, int channels, int length)
    {
        if (timedHz is { } timed && Head.Rates.Stated.Any(rate => Agree(rate, timed)))
        {
            statedHz = Head.Rates.Stated.First(rate => Agree(rate, timed));
        }
        else if (options.RateHz is null && timedHz is null && Head.Rates.Doubt(statedHz) is { } doubt)
        {
            statedHz ??= Head.Rates.Mentioned[0];
            warnings.Add(doubt.In(Table.Path));
        }

        if (options.RateHz is null && statedHz is { } stated && timedHz is { } other && !Agree(stated, other))
        {
            throw new InputException(
                DiagnosticCodes.RateConflict,
                Table.Path,
                $"{Table.Name} states a rate of {statedHz} Hz, but its times give {timedHz} Hz. "
                    + $"Say which is right with {Mention.Rate}."
            );
        }

        return SamplingRate.Settle(Table.Name, statedHz ?? timedHz, channels, length, options, warnings);
    }

    /// <summary>Makes the channel at <paramref name="index"/>, and bridges or refuses its missing samples.</summary>
    public Signal ToSignal(Memory<double> values, ColumnName name, int index, double? rateHz, Func<int, string> fault)
    {
        samplesFilled += GapFilling.Apply(values.Span, rateHz, options, Table.Path, fault);
        string label = name.IsUnnamed ? Invariant($"ch{index + 1}") : name.Label;
        return new Signal(values, rateHz) { Label = label, Unit = name.Unit };
    }

    /// <summary>Whether a column has a value for every sample, or will have once its gaps are bridged.</summary>
    public bool IsComplete(Memory<double> values, double? rateHz) => GapFilling.CanApply(values.Span, rateHz, options);

    /// <summary>Names the columns or rows that are not taken for EEG because of their values.</summary>
    /// <param name="kinds">The kind of each.</param>
    /// <param name="describe">What messages call the one at an index.</param>
    public void WarnOfGuessedKinds(IReadOnlyList<ColumnKind> kinds, Func<int, string> describe)
    {
        string[] reasons =
        [
            .. kinds
                .Index()
                .Where(kind => kind.Item.Reason is not null)
                .Select(kind => $"{describe(kind.Index)} {kind.Item.Reason}"),
        ];
        if (reasons.Length > 0)
        {
            WarnOfGuess(
                DiagnosticCodes.ColumnKindGuessed,
                $"not taken for EEG: {Table.List(reasons)} Say which channels to use with {Mention.Channel}."
            );
        }
    }

    public ColumnName NameOf(int column) => Head.Names?[column] ?? ColumnName.None;

    /// <summary>Whether a column is empty in the opening rows.</summary>
    public bool IsBlank(int column) => Body.Kinds[column] == CellKind.Empty;

    /// <summary>What messages call a column.</summary>
    public string Describe(int column) =>
        NameOf(column).IsUnnamed ? Invariant($"column {column + 1}") : $"column {Table.Quote(NameOf(column).Label)}";

    /// <summary>Says why a cell holds no number, and where.</summary>
    public string Fault(int row, NumberColumn column) => Samples.Fault(row, column.Index, Describe(column.Index));

    public string PlaceOfRow(int row) => Table.Place(Samples.LineOf(row));

    public void Warn(string code, MessageText text) =>
        warnings.Add(new Diagnostic(code, Table.Path, $"{Table.Name}: {text}"));

    public void Warn(string code, int line, MessageText text) => warnings.Add(Table.AtLine(code, line, text));

    public void WarnOfGuess(string code, MessageText text) =>
        warnings.Add(new Diagnostic(code, Table.Path, $"{Table.Name}: {text}").AsGuess());

    public void WarnOfGuess(string code, int line, MessageText text) =>
        warnings.Add(Table.AtLine(code, line, text).AsGuess());

    public InputException NoChannel() =>
        new(
            DiagnosticCodes.NoSamples,
            Table.Path,
            $"{Table.Name} holds no signal, only times, row numbers or remarks."
        );

    public void CheckChannelCount(int channels)
    {
        if (channels > Limits.Channels)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                Table.Path,
                $"{Table.Name} has {channels:N0} channels; the limit is {Limits.Channels:N0}."
            );
        }
    }

    private bool IsLabelOrRemark(int column)
    {
        ColumnName name = NameOf(column);
        return name.IsRemark || name.IsCalled(options.LabelColumn) || name.IsCalled(options.GroupColumn);
    }

    private bool IsTime(int column) =>
        Body.Kinds[column] == CellKind.Clock || (Body.Kinds[column] == CellKind.Number && NameOf(column).IsTime);

    private InputException NoNumbers()
    {
        string start = Table.Quote(Table.OpeningRows().FirstOrDefault()?.Text(0) ?? "");
        return new(DiagnosticCodes.NoSamples, Table.Path, $"{Table.Name} holds no numbers. It begins with {start}.");
    }
}

/// <summary>A column of a <see cref="SignalTable"/>.</summary>
/// <param name="Index">Its place in the table, counted from 0.</param>
/// <param name="Name">Its heading.</param>
/// <param name="IsTime">Whether it holds the times of the samples.</param>
/// <param name="Values">Its numbers, with NaN where a cell holds none.</param>
internal sealed record NumberColumn(int Index, ColumnName Name, bool IsTime, Memory<double> Values);
