using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// A trained <see cref="Boosting"/>: the softmax of a starting score for each class plus its trees. The classes take
/// turns in the list.
/// </summary>
internal sealed class BoostedTrees(TreeList trees, double[] start, int columns)
    : TrainedClassifier(columns, start.Length)
{
    private readonly TreeWalker walker = new(trees);

    /// <summary>Of two classes only the second has trees, as only the difference of the scores matters.</summary>
    public static int FirstBoosted(int classes) => classes == 2 ? 1 : 0;

    public static BoostedTrees FromJson(JsonNode? json, int columns, int classes, int rounds)
    {
        var stored = new StoredNumbers(json, "trees", "columns", "cuts", "leaves", "start");
        int treeCount = rounds * (classes - FirstBoosted(classes));
        TreeList trees = TreeList.FromJson(stored, columns, treeCount, valuesPerLeaf: 1, leastValue: double.MinValue);
        return new BoostedTrees(trees, stored.Numbers("start", classes), columns);
    }

    internal override JsonObject ToJson()
    {
        JsonObject json = trees.ToJson();
        json["start"] = StoredNumbers.List(start);
        return json;
    }

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
    {
        using var rented = new Rented<int>(walker.PaddedCount);
        walker.FindLeaves(row, rented.Span);
        ReadOnlySpan<int> leaves = rented.Span[..trees.TreeCount];
        ReadOnlySpan<double> values = CollectionsMarshal.AsSpan(trees.Leaves);
        start.CopyTo(probabilities);
        Span<double> boosted = probabilities[FirstBoosted(ClassCount)..];
        for (int c = 0; c < boosted.Length; c++)
        {
            double score = boosted[c];
            for (int tree = c; tree < leaves.Length; tree += boosted.Length)
            {
                score += values[leaves[tree]];
            }

            boosted[c] = score;
        }

        Probability.Softmax(probabilities);
    }
}
