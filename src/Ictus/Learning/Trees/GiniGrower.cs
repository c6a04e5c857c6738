using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>Grows one classification tree on the rows whose weight is not zero.</summary>
internal sealed class GiniGrower(LabelledMatrix data, BinnedColumn[] columns, double[] weights, Rng rng)
{
    /// <summary>Columns with no more distinct values than this are cut exactly.</summary>
    public const int MostBins = 4096;

    private readonly TreeList tree = new();
    private readonly int[] order = [.. Enumerable.Range(0, columns.Length)];
    private readonly double[] whole = new double[data.ClassCount],
        lower = new double[data.ClassCount];

    // A node's rows are sorted by counting: each bin has a chain of its rows, and a bit that says that it has any.
    private readonly ulong[] occupied = new ulong[MostBins / 64];
    private readonly int[] firstInBin = new int[Math.Min(MostBins, data.RowCount)],
        nextInBin = new int[data.RowCount];

    public required DecisionTree Limits { get; init; }

    public required int ColumnsTried { get; init; }

    public bool CutsAtRandom { get; init; }

    public TreeList Grow()
    {
        Grow(Enumerable.Range(0, data.RowCount).Where(row => weights[row] > 0).ToArray(), 0);
        return tree;
    }

    private void Grow(Span<int> rows, int depth)
    {
        Array.Clear(whole);
        foreach (int row in rows)
        {
            whole[data.Labels[row]] += weights[row];
        }

        bool mixed = whole.AsSpan().Count(0) < whole.Length - 1;
        if (
            !mixed
            || depth == Limits.Depth
            || rows.Length / 2 < Limits.LeafRows
            || BestSplit(rows) is not { Purity: > 0 } split
        )
        {
            Probability.Normalise(whole);
            tree.AddLeaf(whole);
            return;
        }

        tree.AddTest(split.Column, columns[split.Column].Cut(split.LowerBin, split.UpperBin));
        int below = columns[split.Column].Partition(rows, split.LowerBin);
        Grow(rows[..below], depth + 1);
        Grow(rows[below..], depth + 1);
    }

    // Columns are drawn without replacement, and one that cannot be cut here does not count as tried.
    private Split BestSplit(ReadOnlySpan<int> rows)
    {
        Split best = default;
        for (int drawn = 0, tried = 0; drawn < order.Length && tried < ColumnsTried; drawn++)
        {
            int pick = drawn + rng.Next(order.Length - drawn);
            (order[drawn], order[pick]) = (order[pick], order[drawn]);
            Array.Clear(lower);
            Split split = CutsAtRandom ? RandomCut(order[drawn], rows) : BestCut(order[drawn], rows);
            tried += split.Purity > 0 ? 1 : 0;
            best = split.Purity > best.Purity ? split : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Split BestCut(int column, ReadOnlySpan<int> rows)
    {
        ushort[] codes = columns[column].Codes;
        foreach (int row in rows)
        {
            int bin = codes[row];
            nextInBin[row] = firstInBin[bin] - 1;
            firstInBin[bin] = row + 1;
            occupied[bin >> 6] |= 1UL << bin;
        }

        ReadOnlySpan<int> labels = data.Labels;
        Split best = default;
        for (int word = 0, below = 0, previous = 0; word * 64 < columns[column].Count; occupied[word++] = 0)
        {
            for (ulong bits = occupied[word]; bits != 0; bits &= bits - 1)
            {
                int bin = (word * 64) + BitOperations.TrailingZeroCount(bits);
                double purity = Purity(below, rows.Length);
                best = purity > best.Purity ? new Split(column, previous, bin, purity) : best;
                for (int row = firstInBin[bin] - 1; row >= 0; row = nextInBin[row], below++)
                {
                    lower[labels[row]] += weights[row];
                }

                (firstInBin[bin], previous) = (0, bin);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Split RandomCut(int column, ReadOnlySpan<int> rows)
    {
        ushort[] codes = columns[column].Codes;
        int first = MostBins,
            last = 0,
            below = 0;
        foreach (int row in rows)
        {
            (first, last) = (Math.Min(first, codes[row]), Math.Max(last, codes[row]));
        }

        if (first == last)
        {
            return default;
        }

        ReadOnlySpan<int> labels = data.Labels;
        int bin = columns[column].Draw(first, last, rng);
        foreach (int row in rows)
        {
            int isBelow = codes[row] <= bin ? 1 : 0;
            lower[labels[row]] += isBelow * weights[row];
            below += isBelow;
        }

        return new Split(column, bin, bin + 1, Purity(below, rows.Length));
    }

    /// <summary>The node's weight less the weighted Gini impurity of both sides; 0 if a side has too few rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Purity(int rowsBelow, int rows)
    {
        if (Math.Min(rowsBelow, rows - rowsBelow) < Limits.LeafRows)
        {
            return 0;
        }

        double below = 0,
            above = 0,
            squaresBelow = 0,
            squaresAbove = 0;
        for (int c = 0; c < lower.Length; c++)
        {
            double rest = whole[c] - lower[c];
            (below, squaresBelow) = (below + lower[c], squaresBelow + (lower[c] * lower[c]));
            (above, squaresAbove) = (above + rest, squaresAbove + (rest * rest));
        }

        return (squaresBelow / below) + (squaresAbove / above);
    }

    private readonly record struct Split(int Column, int LowerBin, int UpperBin, double Purity);
}
