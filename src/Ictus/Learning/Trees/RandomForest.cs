using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// The mean of many decision trees, each grown on a bootstrap sample and choosing among a few random columns at each
/// node (Breiman 2001).
/// </summary>
public sealed record RandomForest : Classifier
{
    /// <inheritdoc/>
    public override string Name => "forest";

    /// <inheritdoc/>
    public override string Summary => "Random forest";

    /// <summary>The number of trees; 200 by default.</summary>
    public int Trees { get; init; } = 200;

    /// <inheritdoc cref="DecisionTree.Depth"/>
    public int Depth { get; init; } = new DecisionTree().Depth;

    /// <inheritdoc cref="DecisionTree.LeafRows"/>
    public int LeafRows { get; init; } = 1;

    /// <summary>The share of the columns tried at a node; by default the square root of their number is.</summary>
    public double? ColumnShare { get; init; }

    /// <summary>
    /// Whether the trees are extremely randomised (Geurts, Ernst and Wehenkel 2006): all rows, and one random cut of
    /// each column tried.
    /// </summary>
    public bool Extra { get; init; }

    private DecisionTree Tree => new() { Depth = Depth, LeafRows = LeafRows };

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("trees", "The number of trees", Trees, value => this with { Trees = value }),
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
            MethodOption.Of(
                "share",
                "The share of the features tried at a node; by default the square root of their number",
                ColumnShare,
                value => this with { ColumnShare = value }
            ),
            MethodOption.Of("extra", "Extremely randomised trees: random cuts and no bootstrap", Extra, value =>
                this with
                {
                    Extra = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("trees", Trees, 1, 10_000);
        OptionException.ThrowIfOutside("share", ColumnShare ?? 1, 0, 1);
        Tree.Validate();
    }

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        VotingTrees.FromJson(json, columns, classes, Trees);

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        BinnedColumn[] columns = BinnedColumn.Of(data, GiniGrower.MaxBins, run);
        int tried = Math.Max(1, (int)Math.Round(ColumnShare * columns.Length ?? Math.Sqrt(columns.Length)));
        double[] weights = data.Weights();
        var trees = new TreeList[Trees];
        run.For(Trees, tree =>
        {
            var rng = new Rng(run.Seed, tree);
            trees[tree] = new GiniGrower(data, columns, Extra ? weights : Bootstrap(weights, rng), rng)
            {
                Limits = Tree,
                ColumnsTried = tried,
                CutsAtRandom = Extra,
            }.Grow();
        });
        return new VotingTrees(TreeList.Join(trees), data.ColumnCount, data.ClassCount);
    }

    // Rows are drawn in proportion to their weight. A weight in the impurity would do little, as leaves end up pure.
    private static double[] Bootstrap(double[] weights, Rng rng)
    {
        var cumulative = new double[weights.Length];
        double total = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            total += weights[row];
            cumulative[row] = total;
        }

        var draws = new double[weights.Length];
        for (int i = 0; i < draws.Length; i++)
        {
            int found = Array.BinarySearch(cumulative, rng.Uniform(0, total));
            int row = found < 0 ? ~found : found;
            draws[Math.Min(row, draws.Length - 1)]++;
        }

        return draws;
    }
}
