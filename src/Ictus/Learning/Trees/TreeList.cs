using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// Binary trees as they are grown and stored: one after another, each node followed by its lower and then its
/// upper branch. No node points to another, so a stored list cannot hold a cycle.
/// </summary>
/// <param name="Columns">For each node, the column that it tests, or <see cref="Leaf"/>.</param>
/// <param name="Cuts">For each test, the greatest value that goes to the lower branch.</param>
/// <param name="Leaves">For each leaf, its values.</param>
internal sealed record TreeList(List<int> Columns, List<double> Cuts, List<double> Leaves)
{
    public const int Leaf = -1;

    public TreeList()
        : this([], [], []) { }

    public int TreeCount => Columns.Count - (2 * Cuts.Count);

    public static TreeList Join(TreeList[] trees) =>
        new(
            [.. trees.SelectMany(tree => tree.Columns)],
            [.. trees.SelectMany(tree => tree.Cuts)],
            [.. trees.SelectMany(tree => tree.Leaves)]
        );

    public static TreeList FromJson(
        StoredNumbers stored,
        int columnCount,
        int treeCount,
        int valuesPerLeaf,
        double leastValue
    )
    {
        int[] columns = stored.Wholes("columns", Leaf, columnCount - 1);
        int missingNodes = 0;
        int roots = 0;
        foreach (int column in columns)
        {
            if (missingNodes == 0)
            {
                roots++;
                missingNodes = 1;
            }

            missingNodes += column == Leaf ? -1 : 1;
        }

        if (missingNodes != 0 || roots != treeCount)
        {
            throw stored.Damaged("columns", Invariant($"{treeCount} whole trees"));
        }

        int leafCount = columns.AsSpan().Count(Leaf);
        double[] cuts = stored.Numbers("cuts", columns.Length - leafCount);
        double[] leaves = stored.Numbers("leaves", (long)leafCount * valuesPerLeaf, leastValue);
        return new TreeList([.. columns], [.. cuts], [.. leaves]);
    }

    public void AddTest(int column, double cut)
    {
        Columns.Add(column);
        Cuts.Add(cut);
    }

    /// <summary>Adds a leaf with its values rounded to about five digits.</summary>
    public void AddLeaf(params ReadOnlySpan<double> values)
    {
        Columns.Add(Leaf);
        foreach (double value in values)
        {
            Leaves.Add(double.IsInteger(value) ? value : BinnedColumn.RoundWithin(value, 1e-5 * Math.Abs(value)));
        }
    }

    public JsonObject ToJson() =>
        new()
        {
            ["columns"] = StoredNumbers.List(Columns),
            ["cuts"] = StoredNumbers.List(Cuts),
            ["leaves"] = StoredNumbers.List(Leaves),
        };
}
