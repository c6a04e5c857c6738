using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// Gradient boosting (Friedman 2001) of the log loss, with Newton steps and trees grown on histograms. Each round
/// adds one tree to the log odds of two classes, or one to the score of each class if there are more.
/// </summary>
public sealed record Boosting : Classifier
{
    /// <inheritdoc/>
    public override string Name => "boosting";

    /// <inheritdoc/>
    public override string Summary => "Histogram gradient boosting";

    /// <summary>The number of rounds; 200 by default.</summary>
    public int Trees { get; init; } = 200;

    /// <summary>The most tests on the way to a leaf; 4 by default.</summary>
    public int Depth { get; init; } = 4;

    /// <summary>The share of each Newton step that is taken; 0.1 by default.</summary>
    public double Rate { get; init; } = 0.1;

    /// <summary>The fewest training rows in a leaf; 5 by default.</summary>
    public int LeafRows { get; init; } = 5;

    /// <summary>The penalty on the squares of the leaves, in rows of average weight; 1 by default.</summary>
    public double L2 { get; init; } = 1;

    /// <summary>
    /// The share of the columns that each tree may use. By default it is half, but at least eight columns, so that a
    /// tree can still combine them.
    /// </summary>
    public double? ColumnShare { get; init; }

    /// <summary>The most bins of a column, up to 256; 64 by default.</summary>
    public int Bins { get; init; } = 64;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("trees", "Rounds of boosting", Trees, value => this with { Trees = value }),
            MethodOption.Of("depth", "The most tests on the way to a leaf", Depth, value =>
                this with
                {
                    Depth = value,
                }
            ),
            MethodOption.Of("rate", "The learning rate", Rate, value => this with { Rate = value }),
            MethodOption.Of("leaf", "The fewest training rows in a leaf", LeafRows, value =>
                this with
                {
                    LeafRows = value,
                }
            ),
            MethodOption.Of("l2", "The penalty on large leaf values", L2, value => this with { L2 = value }),
            MethodOption.Of(
                "share",
                "The share of the features that each tree may use; by default half, and at least 8",
                ColumnShare,
                value => this with { ColumnShare = value }
            ),
            MethodOption.Of("bins", "The most bins of a feature", Bins, value => this with { Bins = value }),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("trees", Trees, 1, 10_000);
        OptionException.ThrowIfOutside("depth", Depth, 1, 16);
        OptionException.ThrowIfNotPositive("rate", Rate);
        OptionException.ThrowIfOutside("rate", Rate, 0, 1);
        OptionException.ThrowIfOutside("leaf", LeafRows, 1);
        OptionException.ThrowIfOutside("l2", L2, 0);
        OptionException.ThrowIfOutside("share", ColumnShare ?? 1, 0, 1);
        OptionException.ThrowIfOutside("bins", Bins, 2, 256);
    }

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes) =>
        BoostedTrees.FromJson(json, columns, classes, Trees);

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        int classes = data.ClassCount;
        double[] classWeights = data.ClassWeights();
        double[] priorScores = Array.ConvertAll(classWeights, total => Math.Log(total / classWeights[0]));
        double[] scores = [.. Enumerable.Repeat(priorScores, data.RowCount).SelectMany(row => row)];
        var probabilities = new double[scores.Length];
        var grower = new NewtonGrower(this, data, run);
        for (int round = 1; round <= Trees; round++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            scores.CopyTo(probabilities, 0);
            for (int row = 0; row < data.RowCount; row++)
            {
                Probability.Softmax(probabilities.AsSpan(row * classes, classes));
            }

            for (int label = BoostedTrees.FirstBoosted(classes); label < classes; label++)
            {
                grower.AddTree(label, probabilities, scores);
            }

            run.Progress?.Report((double)round / Trees);
        }

        return new BoostedTrees(grower.Trees, priorScores, data.ColumnCount);
    }
}
