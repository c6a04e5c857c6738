using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>How far apart two rows are.</summary>
public enum Distance
{
    /// <summary>The root of the summed squared differences.</summary>
    Euclidean,

    /// <summary>The summed absolute differences.</summary>
    CityBlock,
}

/// <summary>
/// The k nearest training rows vote, and a class's probability is its share of the vote. A tied vote goes to
/// the class listed first, and of equally near rows the earlier counts.
/// </summary>
public sealed record Knn : Classifier
{
    /// <inheritdoc/>
    public override string Name => "knn";

    /// <inheritdoc/>
    public override string Summary => "Vote of the k nearest neighbours";

    /// <summary>How many neighbours vote; 3 by default.</summary>
    public int K { get; init; } = 3;

    /// <summary>The distance; Euclidean by default.</summary>
    public Distance Distance { get; init; }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("k", "How many neighbours vote", K, value => this with { K = value }),
            MethodOption.Of("distance", "euclidean or cityblock", Distance, value => this with { Distance = value }),
        ];

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("k", K, 1);

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes)
    {
        var stored = new StoredNumbers(json, "neighbours", "rows", "labels", "weights");
        var points = new PointSet(stored.Rows("rows", columns), columns);
        if (points.Count == 0)
        {
            throw stored.Damaged("rows", "at least one row");
        }

        int[] labels = stored.Wholes("labels", 0, classes - 1, points.Count);
        double[] weights = stored.Numbers("weights", points.Count, double.Epsilon);
        return new Neighbours(this, points, labels, weights, classes);
    }

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        if (K > data.RowCount)
        {
            run.Warn(
                DiagnosticCodes.AllRowsVote,
                null,
                $"k is {K}, which is more than there are training rows, so all of them vote."
            );
        }

        return Neighbours.Of(this, data);
    }
}
