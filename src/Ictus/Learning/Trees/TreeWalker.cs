using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Finds a row's leaf in every tree. Branches are neighbours and a leaf leads to itself, so a step is
/// arithmetic with nothing to mispredict, and four trees are walked at once to hide the wait for memory.
/// </summary>
internal sealed class TreeWalker
{
    private const int Abreast = 4;

    /// <summary>The roots come first, padded with leaves to a multiple of <see cref="Abreast"/>.</summary>
    private readonly Node[] nodes;
    private readonly int[] leafOfNode,
        depthOfGroup;

    /// <summary>Lays out <paramref name="trees"/>, which must be whole.</summary>
    public TreeWalker(TreeList trees)
    {
        depthOfGroup = new int[(trees.TreeCount + Abreast - 1) / Abreast];
        PaddedCount = depthOfGroup.Length * Abreast;
        nodes =
        [
            .. Enumerable
                .Range(0, PaddedCount + (2 * trees.Cuts.Count))
                .Select(self => new Node(double.PositiveInfinity, 0, self)),
        ];
        leafOfNode = new int[nodes.Length];

        var waiting = new Stack<(int Node, int Depth)>();
        int tree = -1,
            tests = 0,
            leaves = 0;
        foreach (int column in trees.Columns)
        {
            (int node, int depth) = waiting.Count > 0 ? waiting.Pop() : (++tree, 0);
            depthOfGroup[tree / Abreast] = Math.Max(depthOfGroup[tree / Abreast], depth);
            if (column == TreeList.Leaf)
            {
                leafOfNode[node] = leaves++;
                continue;
            }

            int lower = PaddedCount + (2 * tests);
            nodes[node] = new Node(trees.Cuts[tests++], column, lower);
            waiting.Push((lower + 1, depth + 1));
            waiting.Push((lower, depth + 1));
        }
    }

    /// <summary>The length that <see cref="FindLeaves"/> writes.</summary>
    public int PaddedCount { get; }

    /// <summary>For each tree, the place of the row's leaf among all leaves. The row must have every column that is tested.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeaves(ReadOnlySpan<double> row, Span<int> leaves)
    {
        ref Node first = ref MemoryMarshal.GetArrayDataReference(nodes);
        ref double values = ref MemoryMarshal.GetReference(row);
        int tree = 0;
        foreach (int depth in depthOfGroup)
        {
            nint a = tree,
                b = a + 1,
                c = a + 2,
                d = a + 3;
            for (int step = depth; step > 0; step--)
            {
                a = Unsafe.Add(ref first, a).Next(ref values);
                b = Unsafe.Add(ref first, b).Next(ref values);
                c = Unsafe.Add(ref first, c).Next(ref values);
                d = Unsafe.Add(ref first, d).Next(ref values);
            }

            (leaves[tree], leaves[tree + 1], leaves[tree + 2], leaves[tree + 3]) = (
                leafOfNode[a],
                leafOfNode[b],
                leafOfNode[c],
                leafOfNode[d]
            );
            tree += Abreast;
        }
    }

    private readonly struct Node(double cut, int column, int lower)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public nint Next(ref double row) => lower + (Unsafe.Add(ref row, column) > cut ? 1 : 0);
    }
}
