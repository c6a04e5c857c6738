using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>A trained tree or forest: the mean over the trees of the class shares in a row's leaf.</summary>
internal sealed class VotingTrees(TreeList trees, int columns, int classes) : TrainedClassifier(columns, classes)
{
    private readonly TreeWalker walker = new(trees);

    public static VotingTrees FromJson(JsonNode? json, int columns, int classes, int treeCount)
    {
        var stored = new StoredNumbers(json, "trees", "columns", "cuts", "leaves");
        TreeList trees = TreeList.FromJson(stored, columns, treeCount, valuesPerLeaf: classes, leastValue: 0);
        return new VotingTrees(trees, columns, classes);
    }

    internal override JsonObject ToJson() => trees.ToJson();

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
    {
        using var leaves = new Rented<int>(walker.PaddedCount);
        walker.FindLeaves(row, leaves.Span);
        probabilities.Clear();
        foreach (int leaf in leaves.Span[..trees.TreeCount])
        {
            for (int c = 0; c < probabilities.Length; c++)
            {
                probabilities[c] += trees.Leaves[(leaf * probabilities.Length) + c];
            }
        }

        Probability.Normalise(probabilities);
    }
}
