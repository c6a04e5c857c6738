namespace Ictus.Detection;

/// <summary>Where each feature stands: in the row of one channel, in the pooled row, and in the classifier's.</summary>
internal sealed class StepLayout
{
    // A stored classifier reads these two flags as the last columns of its row.
    private static readonly Index HasRecentPast = ^2;
    private static readonly Index HasLongPast = ^1;

    private static readonly string[] Pools = ["mean", "highest", "rhythmic"];
    private static readonly string[] Contrasts = ["over_recent_quiet", "over_low", "over_usual", "over_high"];

    private readonly int[] chosen;
    private readonly string[] measures;

    public StepLayout(int rhythms, IReadOnlyList<string> features)
    {
        measures = [.. MeasureNames.All(rhythms)];
        MeasureCount = measures.Length;
        Levels = [.. Enumerable.Range(0, measures.Length).Where(i => MeasureNames.Levels.Contains(measures[i]))];
        Strength = Array.LastIndexOf(measures, MeasureNames.Strength);
        Rhythmicity = Array.IndexOf(measures, MeasureNames.Rhythmicity);

        Column[] ofChannel =
        [
            .. measures.Select(name => new Column(
                name,
                MeasureNames.OfNovelty.Contains(name) ? Past.Recent : Past.None
            )),
            .. PastContrast.Needs.SelectMany(past => Levels.Select(level => new Column(measures[level], past))),
        ];
        ChannelWidth = ofChannel.Length;

        bool IsChosen(int place) => features.Contains(ofChannel[place].Feature) && !Levels.Contains(place);

        chosen = [.. Enumerable.Range(0, ChannelPool.Rows * ChannelWidth).Where(i => IsChosen(i % ChannelWidth))];
        Columns =
        [
            .. chosen.Select(i => ofChannel[i % ChannelWidth]),
            new Column("has_recent_past", Past.Recent),
            new Column("has_long_past", Past.Long),
        ];
    }

    /// <summary>How many numbers are measured in one window of one channel.</summary>
    public int MeasureCount { get; }

    /// <summary>The places of those that are compared with the past.</summary>
    public int[] Levels { get; }

    /// <summary>The place of the one that tells which channels take part in a seizure.</summary>
    public int Strength { get; }

    /// <summary>The place of the one that weighs a channel in the third pooled row.</summary>
    public int Rhythmicity { get; }

    /// <summary>The number of measures and contrasts together.</summary>
    public int ChannelWidth { get; }

    /// <summary>The classifier's row. It sees no NaN, so two flags tell it how much past there is.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Whether a row of measures, of one channel or pooled, is of a window that could be read.</summary>
    public static bool IsReadable(ReadOnlySpan<double> measures) => !double.IsNaN(measures[0]);

    /// <summary>The most past that a classifier's row has.</summary>
    public static Past PastOf(ReadOnlySpan<double> row)
    {
        if (row[HasLongPast] > 0)
        {
            return Past.Long;
        }

        return row[HasRecentPast] > 0 ? Past.Recent : Past.None;
    }

    /// <summary>A name for each of <see cref="Columns"/>. A measure that comes again gets a running number.</summary>
    public string[] ColumnNames()
    {
        string[] plain = Signals.ColumnNames.Distinct(measures);
        string[] ofChannel =
        [
            .. plain,
            .. Contrasts.SelectMany(contrast => Levels.Select(level => $"{plain[level]}_{contrast}")),
        ];
        return
        [
            .. chosen.Select(i => $"{Pools[i / ChannelWidth]}_{ofChannel[i % ChannelWidth]}"),
            .. Columns.Skip(chosen.Length).Select(flag => flag.Feature),
        ];
    }

    /// <summary>Fills the classifier's row.</summary>
    /// <param name="pooled">The step's own pooled features, which tell how much past there is.</param>
    /// <param name="around">Their mean around the step.</param>
    /// <param name="row">The destination.</param>
    public void Gather(ReadOnlySpan<double> pooled, ReadOnlySpan<double> around, Span<double> row)
    {
        for (int i = 0; i < chosen.Length; i++)
        {
            // The last bits depend on the width of the processor's vectors, and must not reach a trained model.
            row[i] = (float)around[chosen[i]];
        }

        // The first contrast needs the recent past, and the last the long one.
        row[HasRecentPast] = double.IsNaN(pooled[MeasureCount]) ? 0 : 1;
        row[HasLongPast] = double.IsNaN(pooled[ChannelWidth - 1]) ? 0 : 1;
        Limit(row, PastOf(row));
    }

    /// <summary>Makes a classifier's row what it would be with no more than the given past.</summary>
    public void Limit(Span<double> row, Past past)
    {
        if (past == Past.Long)
        {
            return;
        }

        for (int i = 0; i < chosen.Length; i++)
        {
            if (Columns[i].Needs > past)
            {
                row[i] = double.NaN;
            }
        }

        row[HasLongPast] = 0;
        if (past == Past.None)
        {
            row[HasRecentPast] = 0;
        }
    }

    /// <summary>A column, with the name by which a recipe chooses it.</summary>
    public readonly record struct Column(string Feature, Past Needs);
}
