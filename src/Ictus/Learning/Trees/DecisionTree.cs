using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// One decision tree (CART; Breiman and others 1984), split by Gini impurity. A leaf gives the shares of the classes in
/// it.
/// </summary>
public sealed record DecisionTree : Classifier
{
    /// <inheritdoc/>
    public override string Name => "tree";

    /// <inheritdoc/>
    public override string Summary => "Decision tree";

    /// <summary>The most tests on the way to a leaf; 64 by default.</summary>
    public int Depth { get; init; } = 64;

    /// <summary>The fewest training rows in a leaf; 1 by default.</summary>
    public int LeafRows { get; init; } = 1;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("depth", "The most tests on the way to a leaf", Depth, value =>
                this with
                {
                    Depth = value,
                }
            ),
            MethodOption.Of("leaf", "The fewest training rows in a leaf", LeafRows, value =>
                this with
                {
                    LeafRows = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("depth", Depth, 1, 256);
        OptionException.ThrowIfOutside("leaf", LeafRows, 1);
    }

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        VotingTrees.FromJson(json, columns, classes, 1);

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        var grower = new GiniGrower(
            data,
            BinnedColumn.Of(data, GiniGrower.MaxBins, run),
            data.Weights(),
            new Rng(run.Seed)
        )
        {
            Limits = this,
            ColumnsTried = data.ColumnCount,
        };
        return new VotingTrees(grower.Grow(), data.ColumnCount, data.ClassCount);
    }
}
