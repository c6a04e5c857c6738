using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ictus.Learning;

/// <summary>Grows one classification tree on the rows whose weight is not zero.</summary>
internal sealed class GiniGrower(LabelledMatrix data, BinnedColumn[] columns, double[] weights, Rng rng)
{
    /// <summary>Columns with no more distinct values than this are cut exactly.</summary>
    public const int MaxBins = 4096;

    private readonly TreeList tree = new();
    private readonly int[] columnOrder = [.. Enumerable.Range(0, columns.Length)];
    private readonly double[] nodeWeights = new double[data.ClassCount];
    private readonly double[] lowerWeights = new double[data.ClassCount];

    // A node's rows are sorted by counting: each bin has a linked list of its rows, and a bit that marks it as
    // occupied.
    private readonly ulong[] occupied = new ulong[MaxBins / 64];
    private readonly int[] firstInBin = new int[Math.Min(MaxBins, data.RowCount)];
    private readonly int[] nextInBin = new int[data.RowCount];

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
        Array.Clear(nodeWeights);
        foreach (int row in rows)
        {
            nodeWeights[data.Labels[row]] += weights[row];
        }

        Split split = CanSplit(rows.Length, depth) ? BestSplit(rows) : default;
        if (!(split.Purity > 0))
        {
            Probability.Normalise(nodeWeights);
            tree.AddLeaf(nodeWeights);
            return;
        }

        tree.AddTest(split.Column, columns[split.Column].Cut(split.LowerBin, split.UpperBin));
        int below = columns[split.Column].Partition(rows, split.LowerBin);
        Grow(rows[..below], depth + 1);
        Grow(rows[below..], depth + 1);
    }

    private bool CanSplit(int rowCount, int depth)
    {
        bool hasSeveralClasses = nodeWeights.AsSpan().Count(0) < nodeWeights.Length - 1;
        return hasSeveralClasses && depth != Limits.Depth && rowCount / 2 >= Limits.LeafRows;
    }

    // Columns are drawn without replacement, and one that cannot be cut here does not count as tried.
    private Split BestSplit(ReadOnlySpan<int> rows)
    {
        Split best = default;
        for (int drawn = 0, tried = 0; drawn < columnOrder.Length && tried < ColumnsTried; drawn++)
        {
            int pick = drawn + rng.Next(columnOrder.Length - drawn);
            (columnOrder[drawn], columnOrder[pick]) = (columnOrder[pick], columnOrder[drawn]);
            Array.Clear(lowerWeights);
            Split split = CutsAtRandom ? RandomCut(columnOrder[drawn], rows) : BestCut(columnOrder[drawn], rows);
            if (split.Purity > 0)
            {
                tried++;
            }

            if (split.Purity > best.Purity)
            {
                best = split;
            }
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
        int below = 0;
        int previous = 0;
        for (int word = 0; word * 64 < columns[column].Count; word++)
        {
            for (ulong bits = occupied[word]; bits != 0; bits &= bits - 1)
            {
                int bin = (word * 64) + BitOperations.TrailingZeroCount(bits);
                double purity = Purity(below, rows.Length);
                if (purity > best.Purity)
                {
                    best = new Split(column, previous, bin, purity);
                }

                for (int row = firstInBin[bin] - 1; row >= 0; row = nextInBin[row], below++)
                {
                    lowerWeights[labels[row]] += weights[row];
                }

                firstInBin[bin] = 0;
                previous = bin;
            }

            occupied[word] = 0;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Split RandomCut(int column, ReadOnlySpan<int> rows)
    {
        ushort[] codes = columns[column].Codes;
        int first = MaxBins;
        int last = 0;
        int below = 0;
        foreach (int row in rows)
        {
            first = Math.Min(first, codes[row]);
            last = Math.Max(last, codes[row]);
        }

        if (first == last)
        {
            return default;
        }

        ReadOnlySpan<int> labels = data.Labels;
        int bin = columns[column].RandomBin(first, last, rng);
        foreach (int row in rows)
        {
            int isBelow = codes[row] <= bin ? 1 : 0;
            lowerWeights[labels[row]] += isBelow * weights[row];
            below += isBelow;
        }

        return new Split(column, bin, bin + 1, Purity(below, rows.Length));
    }

    /// <summary>
    /// The node's weight minus the weighted Gini impurity of both sides; 0 if a side has too few rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Purity(int rowsBelow, int rows)
    {
        if (Math.Min(rowsBelow, rows - rowsBelow) < Limits.LeafRows)
        {
            return 0;
        }

        double below = 0;
        double above = 0;
        double squaresBelow = 0;
        double squaresAbove = 0;
        for (int c = 0; c < lowerWeights.Length; c++)
        {
            double rest = nodeWeights[c] - lowerWeights[c];
            below += lowerWeights[c];
            squaresBelow += lowerWeights[c] * lowerWeights[c];
            above += rest;
            squaresAbove += rest * rest;
        }

        return (squaresBelow / below) + (squaresAbove / above);
    }

    private readonly record struct Split(int Column, int LowerBin, int UpperBin, double Purity);
}
