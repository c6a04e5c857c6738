using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Grows the trees of <see cref="Boosting"/>. A row is one vector of its gradient (X), its curvature (Y) and
/// a count (Z), so that adding it to a bin of a histogram is one instruction.
/// </summary>
internal sealed class NewtonGrower
{
    /// <summary>A side with less curvature is already fitted, and a split with less gain is rounding.</summary>
    private const float LeastCurvature = 1e-3f,
        LeastGain = 1e-4f;
    private const int CellsWorthThreads = 500_000;

    private readonly Boosting options;
    private readonly LabelledMatrix data;
    private readonly RunOptions run;
    private readonly Rng rng;
    private readonly BinnedColumn[] columns;
    private readonly byte[] codesByRow;
    private readonly Vector4[] derivatives;
    private readonly double[] weights;
    private readonly int[] rows,
        shuffled,
        chosen;

    /// <summary>The histogram of the root, and a spare one for each depth below it.</summary>
    private readonly Vector4[][] histograms;

    public NewtonGrower(Boosting options, LabelledMatrix data, RunOptions run)
    {
        (this.options, this.data, this.run, rng) = (options, data, run with { Progress = null }, new Rng(run.Seed));
        columns = BinnedColumn.Of(data, options.Bins, run);
        codesByRow = new byte[data.RowCount * columns.Length];
        for (int row = 0, next = 0; row < data.RowCount; row++)
        {
            foreach (BinnedColumn column in columns)
            {
                codesByRow[next++] = (byte)column.Codes[row];
            }
        }

        double meanWeight = data.Weights().Average();
        weights = Array.ConvertAll(data.Weights(), weight => weight / meanWeight);
        (derivatives, rows) = (new Vector4[data.RowCount], new int[data.RowCount]);
        shuffled = [.. Enumerable.Range(0, columns.Length)];
        chosen = new int[
            Math.Clamp(
                (int)Math.Ceiling(options.ColumnShare * columns.Length ?? Math.Max(columns.Length / 2.0, 8)),
                1,
                columns.Length
            )
        ];
        histograms = [.. Enumerable.Range(0, options.Depth).Select(_ => new Vector4[chosen.Length * options.Bins])];
    }

    public TreeList Trees { get; } = new();

    /// <summary>Fits a tree to what the probabilities of class <paramref name="label"/> miss, and adds it to its scores. Both hold all classes, row by row.</summary>
    public void AddTree(int label, double[] probabilities, double[] scores)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            double p = probabilities[(row * data.ClassCount) + label],
                truth = data.Labels[row] == label ? 1 : 0;
            derivatives[row] = new Vector4(
                (float)(weights[row] * (truth - p)),
                (float)(weights[row] * p * (1 - p)),
                1,
                0
            );
            rows[row] = row;
        }

        rng.Shuffle<int>(shuffled);
        shuffled.AsSpan(0, chosen.Length).CopyTo(chosen);
        Count(rows, histograms[0]);
        Grow(rows, histograms[0], 0, scores.AsSpan(label));
    }

    private void Grow(Memory<int> node, Vector4[] histogram, int depth, Span<double> scores)
    {
        if (
            depth == options.Depth
            || node.Length / 2 < options.LeafRows
            || BestSplit(histogram) is not (int column, int lowerBin, int upperBin)
        )
        {
            AddLeaf(node.Span, scores);
            return;
        }

        Trees.AddTest(column, columns[column].Cut(lowerBin, upperBin));
        int below = columns[column].Partition(node.Span, lowerBin);
        bool lowerIsSmaller = below <= node.Length / 2;

        // Only the smaller side is counted. The other is what then remains of the parent.
        Vector4[] smaller = histogram;
        if (depth + 1 < options.Depth)
        {
            smaller = histograms[depth + 1];
            Count(lowerIsSmaller ? node[..below] : node[below..], smaller);
            for (int i = 0; i < histogram.Length; i++)
            {
                histogram[i] -= smaller[i];
            }
        }

        Grow(node[..below], lowerIsSmaller ? smaller : histogram, depth + 1, scores);
        Grow(node[below..], lowerIsSmaller ? histogram : smaller, depth + 1, scores);
    }

    private void AddLeaf(ReadOnlySpan<int> node, Span<double> scores)
    {
        double gradient = 0,
            curvature = 0;
        foreach (int row in node)
        {
            (gradient, curvature) = (gradient + derivatives[row].X, curvature + derivatives[row].Y);
        }

        Trees.AddLeaf(options.Rate * gradient / Math.Max(curvature + options.L2, LeastCurvature));
        double stored = Trees.Leaves[^1];
        foreach (int row in node)
        {
            scores[row * data.ClassCount] += stored;
        }
    }

    // Threads share out the columns, never the rows, so each bin is summed in the same order on any number of them.
    private void Count(Memory<int> node, Vector4[] histogram)
    {
        Array.Clear(histogram);
        int parts =
            (long)node.Length * chosen.Length < CellsWorthThreads ? 1 : Math.Clamp(chosen.Length / 8, 1, run.Threads);
        run.For(parts, part =>
            Count(node.Span, histogram, chosen.Length * part / parts, chosen.Length * (part + 1) / parts)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<int> node, Vector4[] histogram, int from, int to)
    {
        ReadOnlySpan<int> part = chosen.AsSpan(from..to);
        nint bins = options.Bins;
        foreach (int row in node)
        {
            Vector4 derivative = derivatives[row];
            ref byte codes = ref codesByRow[row * columns.Length];
            ref Vector4 firstBin = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(histogram), from * bins);
            foreach (int column in part)
            {
                Unsafe.Add(ref firstBin, Unsafe.Add(ref codes, column)) += derivative;
                firstBin = ref Unsafe.Add(ref firstBin, bins);
            }
        }
    }

    /// <summary>The cut with the greatest G² / (H + λ) summed over both sides, if it beats that of the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Column, int LowerBin, int UpperBin)? BestSplit(Vector4[] histogram)
    {
        Vector4 whole = default;
        foreach (Vector4 bin in histogram.AsSpan(0, options.Bins))
        {
            whole += bin;
        }

        float penalty = (float)options.L2,
            fewest = options.LeafRows,
            allGradient = whole.X,
            allCurvature = whole.Y;
        float greatest = (allGradient * allGradient / (allCurvature + penalty)) + LeastGain;
        int bestPlace = -1,
            bestBin = 0;
        for (int place = 0; place < chosen.Length; place++)
        {
            ReadOnlySpan<Vector4> bins = histogram.AsSpan(place * options.Bins, options.Bins);
            float gradient = 0,
                curvature = 0,
                count = 0;
            for (int bin = 0; bin < bins.Length; bin++)
            {
                (gradient, curvature, count) = (gradient + bins[bin].X, curvature + bins[bin].Y, count + bins[bin].Z);

                // Over one denominator, so that only a new best needs a division.
                float rest = allGradient - gradient,
                    below = curvature + penalty,
                    above = allCurvature - curvature + penalty;
                float worth = (gradient * gradient * above) + (rest * rest * below);
                if (
                    worth > greatest * (below * above)
                    && bins[bin].Z > 0
                    && Math.Min(count, whole.Z - count) >= fewest
                    && Math.Min(curvature, allCurvature - curvature) >= LeastCurvature
                )
                {
                    (greatest, bestPlace, bestBin) = (worth / (below * above), place, bin);
                }
            }
        }

        if (bestPlace < 0)
        {
            return null;
        }

        int first = bestPlace * options.Bins;
        return (chosen[bestPlace], bestBin, Array.FindIndex(histogram, first + bestBin + 1, bin => bin.Z > 0) - first);
    }
}
