namespace Ictus.Learning;

/// <summary>
/// Minimum redundancy and maximum relevance (Peng, Long and Ding 2005). It takes one column after another: that
/// whose mutual information with the class most exceeds its mean mutual information with those already taken.
/// </summary>
public sealed record Mrmr : Selector
{
    /// <summary>Low, middle and high.</summary>
    private const int LevelCount = 3;

    /// <inheritdoc/>
    public override string Name => "mrmr";

    /// <inheritdoc/>
    public override string Summary => "The features of most relevance and least redundancy, by mutual information";

    /// <summary>The number of columns to keep; 20 by default.</summary>
    public int Keep { get; init; } = 20;

    /// <summary>
    /// A value counts as low or high if it is more than this many standard deviations from the mean; 1 by default.
    /// </summary>
    public double Threshold { get; init; } = 1;

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("keep", Keep, 1);
        OptionException.ThrowIfOutside("threshold", Threshold, 0);
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("keep", "The number of features to keep", Keep, value => this with { Keep = value }),
            MethodOption.Of(
                "threshold",
                "The standard deviations from the mean beyond which a value is low or high",
                Threshold,
                value => this with { Threshold = value }
            ),
        ];

    /// <summary>In nats, between levels and any whole numbers below <paramref name="valueCount"/>.</summary>
    internal static double MutualInformation(ReadOnlySpan<int> levels, ReadOnlySpan<int> values, int valueCount)
    {
        var joint = new int[LevelCount * valueCount];
        for (int row = 0; row < levels.Length; row++)
        {
            joint[(levels[row] * valueCount) + values[row]]++;
        }

        var ofLevel = new double[LevelCount];
        var ofValue = new double[valueCount];
        for (int cell = 0; cell < joint.Length; cell++)
        {
            ofLevel[cell / valueCount] += joint[cell];
            ofValue[cell % valueCount] += joint[cell];
        }

        double sum = 0;
        for (int cell = 0; cell < joint.Length; cell++)
        {
            double expected = ofLevel[cell / valueCount] * ofValue[cell % valueCount] / levels.Length;
            sum += joint[cell] > 0 ? joint[cell] * Math.Log(joint[cell] / expected) : 0;
        }

        return sum / levels.Length;
    }

    private protected override IEnumerable<int> Choose(LabelledMatrix data, RunOptions run)
    {
        int[][] levels = [.. Enumerable.Range(0, data.ColumnCount).Select(column => Levels(data.Column(column)))];
        double[] relevance = Array.ConvertAll(levels, own => MutualInformation(own, data.Labels, data.ClassCount));
        bool[] isFlat = Array.ConvertAll(levels, own => !own.AsSpan().ContainsAnyExcept(own[0]));
        var redundancy = new double[data.ColumnCount];
        List<int> remaining = [.. Enumerable.Range(0, data.ColumnCount)];
        List<int> taken = [];
        while (taken.Count < Keep && remaining.Count > 0)
        {
            run.Cancellation.ThrowIfCancellationRequested();

            // A column of one level scores 0, which would beat useful columns that overlap. It comes last.
            int best = remaining.MaxBy(column =>
                (!isFlat[column], relevance[column] - (redundancy[column] / Math.Max(1, taken.Count)))
            );
            taken.Add(best);
            remaining.Remove(best);
            foreach (int column in remaining)
            {
                redundancy[column] += MutualInformation(levels[column], levels[best], LevelCount);
            }
        }

        return taken;
    }

    private int[] Levels(double[] column)
    {
        double mean = column.Average();
        double reach = Threshold * Math.Sqrt(column.Average(value => (value - mean) * (value - mean)));
        int[] levels = Array.ConvertAll(column, value => Math.Abs(value - mean) > reach ? Side(value) : 1);

        // A column of two equally common values lies wholly within one deviation, and is split at its mean.
        return levels.AsSpan().ContainsAnyExcept(1) ? levels : Array.ConvertAll(column, Side);

        int Side(double value) => value > mean ? 2 : 0;
    }
}
