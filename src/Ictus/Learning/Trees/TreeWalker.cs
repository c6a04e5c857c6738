using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Finds a row's leaf in every tree. Branches are neighbours and a leaf leads to itself, so a step is
/// arithmetic with nothing to mispredict, and four trees are walked at once to hide memory latency.
/// </summary>
internal sealed class TreeWalker
{
    private const int TreesAtOnce = 4;

    /// <summary>The roots come first, padded with leaves to a multiple of <see cref="TreesAtOnce"/>.</summary>
    private readonly Node[] nodes;
    private readonly int[] leafOfNode;
    private readonly int[] depthOfGroup;

    /// <summary>Lays out <paramref name="trees"/>, which must be whole.</summary>
    public TreeWalker(TreeList trees)
    {
        depthOfGroup = new int[(trees.TreeCount + TreesAtOnce - 1) / TreesAtOnce];
        PaddedCount = depthOfGroup.Length * TreesAtOnce;
        nodes =
        [
            .. Enumerable
                .Range(0, PaddedCount + (2 * trees.Cuts.Count))
                .Select(self => new Node(double.PositiveInfinity, 0, self)),
        ];
        leafOfNode = new int[nodes.Length];

        var pending = new Stack<(int Node, int Depth)>();
        int tree = -1;
        int tests = 0;
        int leaves = 0;
        foreach (int column in trees.Columns)
        {
            if (pending.Count == 0)
            {
                tree++;
                pending.Push((tree, 0));
            }

            (int node, int depth) = pending.Pop();
            depthOfGroup[tree / TreesAtOnce] = Math.Max(depthOfGroup[tree / TreesAtOnce], depth);
            if (column == TreeList.Leaf)
            {
                leafOfNode[node] = leaves;
                leaves++;
                continue;
            }

            int lower = PaddedCount + (2 * tests);
            nodes[node] = new Node(trees.Cuts[tests], column, lower);
            tests++;
            pending.Push((lower + 1, depth + 1));
            pending.Push((lower, depth + 1));
        }
    }

    /// <summary>The length that <see cref="FindLeaves"/> writes.</summary>
    public int PaddedCount { get; }

    /// <summary>
    /// For each tree, the index of the row's leaf among all leaves. The row must have every column that is tested.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeaves(ReadOnlySpan<double> row, Span<int> leaves)
    {
        ref Node first = ref MemoryMarshal.GetArrayDataReference(nodes);
        ref double values = ref MemoryMarshal.GetReference(row);
        int tree = 0;
        foreach (int depth in depthOfGroup)
        {
            nint a = tree;
            nint b = a + 1;
            nint c = a + 2;
            nint d = a + 3;
            for (int step = depth; step > 0; step--)
            {
                a = Unsafe.Add(ref first, a).Next(ref values);
                b = Unsafe.Add(ref first, b).Next(ref values);
                c = Unsafe.Add(ref first, c).Next(ref values);
                d = Unsafe.Add(ref first, d).Next(ref values);
            }

            leaves[tree] = leafOfNode[a];
            leaves[tree + 1] = leafOfNode[b];
            leaves[tree + 2] = leafOfNode[c];
            leaves[tree + 3] = leafOfNode[d];
            tree += TreesAtOnce;
        }
    }

    private readonly struct Node(double cut, int column, int lower)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nint Next(ref double row) => lower + (Unsafe.Add(ref row, column) > cut ? 1 : 0);
    }
}
