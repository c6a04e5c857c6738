namespace Ictus.Detection;

/// <summary>Where each feature stands: in the row of one channel, in the pooled row, and in the row that the classifier sees.</summary>
internal sealed class StepLayout
{
    private readonly int[] chosen;

    public StepLayout(int rhythms, IReadOnlyList<string> features)
    {
        string[] measures = [.. WindowMeasures.Names(rhythms)];
        MeasureCount = measures.Length;
        Levels = [.. Enumerable.Range(0, measures.Length).Where(i => WindowMeasures.LevelNames.Contains(measures[i]))];
        Strength = Array.LastIndexOf(measures, WindowMeasures.StrengthName);
        Rhythmicity = Array.IndexOf(measures, WindowMeasures.RhythmicityName);
        Column[] ofChannel =
        [
            .. measures.Select(name => new Column(
                name,
                NoveltyMeasures.Names.Contains(name) ? Past.Recent : Past.None
            )),
            .. PastContrast.Needs.SelectMany(past => Levels.Select(level => new Column(measures[level], past))),
        ];
        ChannelWidth = ofChannel.Length;
        chosen =
        [
            .. Enumerable
                .Range(0, ChannelPool.Rows * ChannelWidth)
                .Where(i =>
                    features.Contains(ofChannel[i % ChannelWidth].Feature) && !Levels.Contains(i % ChannelWidth)
                ),
        ];
        Columns =
        [
            .. chosen.Select(i => ofChannel[i % ChannelWidth]),
            new Column("", Past.Recent),
            new Column("", Past.Long),
        ];
    }

    /// <summary>How much of a recording's past a column needs.</summary>
    public enum Past
    {
        None,
        Recent,
        Long,
    }

    /// <summary>The numbers that are measured in one window of one channel.</summary>
    public int MeasureCount { get; }

    /// <summary>Those of them that are compared with the past.</summary>
    public int[] Levels { get; }

    /// <summary>The one that tells which channels take part in a seizure.</summary>
    public int Strength { get; }

    /// <summary>The one that tells which channels lead.</summary>
    public int Rhythmicity { get; }

    /// <summary>The measures and their contrasts.</summary>
    public int ChannelWidth { get; }

    /// <summary>The classifier's row. Its last two columns tell whether there is a recent and a long past, since the classifier sees no NaN.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The most past that a classifier's row has.</summary>
    public static Past PastOf(ReadOnlySpan<double> row) =>
        row[^1] > 0 ? Past.Long
        : row[^2] > 0 ? Past.Recent
        : Past.None;

    /// <summary>Fills the classifier's row with the mean of the pooled features around a step. The step's own tell how much past there is.</summary>
    public void Gather(ReadOnlySpan<double> pooled, ReadOnlySpan<double> around, Span<double> row)
    {
        for (int i = 0; i < chosen.Length; i++)
        {
            // The last bits depend on the width of the processor's vectors, and must not reach a trained model.
            row[i] = (float)around[chosen[i]];
        }

        (row[^2], row[^1]) = (
            double.IsNaN(pooled[MeasureCount]) ? 0 : 1,
            double.IsNaN(pooled[ChannelWidth - 1]) ? 0 : 1
        );
        Limit(row, PastOf(row));
    }

    /// <summary>Makes a classifier's row what it would be with no more than the given past.</summary>
    public void Limit(Span<double> row, Past past)
    {
        for (int i = 0; past < Past.Long && i < row.Length; i++)
        {
            row[i] = Columns[i].Needs > past ? double.NaN : row[i];
        }

        (row[^2], row[^1]) = (past >= Past.Recent ? row[^2] : 0, past == Past.Long ? row[^1] : 0);
    }

    /// <summary>A column, with the name by which a recipe chooses it.</summary>
    public readonly record struct Column(string Feature, Past Needs);
}
