using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Grows the trees of <see cref="Boosting"/>. A row is one vector of its gradient (X), its Hessian or curvature (Y) and
/// a count (Z), so that adding it to a bin of a histogram is one instruction.
/// </summary>
internal sealed class NewtonGrower
{
    /// <summary>A side with less curvature is already fitted, and a split with less gain is rounding.</summary>
    private const float MinCurvature = 1e-3f;
    private const float MinGain = 1e-4f;
    private const int MinCellsForThreads = 500_000;

    private readonly Boosting options;
    private readonly LabelledMatrix data;
    private readonly RunOptions run;
    private readonly Rng rng;
    private readonly BinnedColumn[] columns;
    private readonly byte[] codesByRow;
    private readonly Vector4[] derivatives;
    private readonly double[] weights;
    private readonly int[] rows;
    private readonly int[] columnOrder;
    private readonly int[] sampledColumns;

    /// <summary>The histogram of the root, and a spare one for each depth below it.</summary>
    private readonly Vector4[][] histograms;

    public NewtonGrower(Boosting options, LabelledMatrix data, RunOptions run)
    {
        this.options = options;
        this.data = data;
        this.run = run with { Progress = null };
        rng = new Rng(run.Seed);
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
        derivatives = new Vector4[data.RowCount];
        rows = new int[data.RowCount];
        columnOrder = [.. Enumerable.Range(0, columns.Length)];
        double wanted = (options.ColumnShare * columns.Length) ?? Math.Max(columns.Length / 2.0, 8);
        sampledColumns = new int[Math.Clamp((int)Math.Ceiling(wanted), 1, columns.Length)];
        histograms =
        [
            .. Enumerable.Range(0, options.Depth).Select(_ => new Vector4[sampledColumns.Length * options.Bins]),
        ];
    }

    public TreeList Trees { get; } = new();

    /// <summary>
    /// Fits a tree to the residuals of class <paramref name="label"/>, and adds it to its scores. Both hold all
    /// classes, row by row.
    /// </summary>
    public void AddTree(int label, double[] probabilities, double[] scores)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            double p = probabilities[(row * data.ClassCount) + label];
            double truth = data.Labels[row] == label ? 1 : 0;
            derivatives[row] = new Vector4(
                (float)(weights[row] * (truth - p)),
                (float)(weights[row] * p * (1 - p)),
                1,
                0
            );
            rows[row] = row;
        }

        rng.Shuffle<int>(columnOrder);
        columnOrder.AsSpan(0, sampledColumns.Length).CopyTo(sampledColumns);
        FillHistogram(rows, histograms[0]);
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
            FillHistogram(lowerIsSmaller ? node[..below] : node[below..], smaller);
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
        double gradient = 0;
        double curvature = 0;
        foreach (int row in node)
        {
            gradient += derivatives[row].X;
            curvature += derivatives[row].Y;
        }

        Trees.AddLeaf(options.Rate * gradient / Math.Max(curvature + options.L2, MinCurvature));
        double stored = Trees.Leaves[^1];
        foreach (int row in node)
        {
            scores[row * data.ClassCount] += stored;
        }
    }

    // Threads share out the columns, never the rows, so each bin is summed in the same order on any number of them.
    private void FillHistogram(Memory<int> node, Vector4[] histogram)
    {
        Array.Clear(histogram);
        int parts =
            (long)node.Length * sampledColumns.Length < MinCellsForThreads
                ? 1
                : Math.Clamp(sampledColumns.Length / 8, 1, run.Threads);
        run.For(parts, part =>
            FillHistogram(
                node.Span,
                histogram,
                sampledColumns.Length * part / parts,
                sampledColumns.Length * (part + 1) / parts
            )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillHistogram(ReadOnlySpan<int> node, Vector4[] histogram, int from, int to)
    {
        ReadOnlySpan<int> part = sampledColumns.AsSpan(from..to);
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

        float penalty = (float)options.L2;
        float minRows = options.LeafRows;
        float allGradient = whole.X;
        float allCurvature = whole.Y;
        float bestScore = (allGradient * allGradient / (allCurvature + penalty)) + MinGain;
        int bestSampled = -1;
        int bestBin = 0;
        for (int sampled = 0; sampled < sampledColumns.Length; sampled++)
        {
            ReadOnlySpan<Vector4> bins = histogram.AsSpan(sampled * options.Bins, options.Bins);
            float gradient = 0;
            float curvature = 0;
            float count = 0;
            for (int bin = 0; bin < bins.Length; bin++)
            {
                gradient += bins[bin].X;
                curvature += bins[bin].Y;
                count += bins[bin].Z;

                // Over one denominator, so that only a new best needs a division.
                float rest = allGradient - gradient;
                float below = curvature + penalty;
                float above = allCurvature - curvature + penalty;
                float scoreNumerator = (gradient * gradient * above) + (rest * rest * below);
                if (
                    scoreNumerator > bestScore * (below * above)
                    && bins[bin].Z > 0
                    && Math.Min(count, whole.Z - count) >= minRows
                    && Math.Min(curvature, allCurvature - curvature) >= MinCurvature
                )
                {
                    bestScore = scoreNumerator / (below * above);
                    bestSampled = sampled;
                    bestBin = bin;
                }
            }
        }

        if (bestSampled < 0)
        {
            return null;
        }

        int first = bestSampled * options.Bins;
        int nextOccupiedBin = Array.FindIndex(histogram, first + bestBin + 1, bin => bin.Z > 0) - first;
        return (sampledColumns[bestSampled], bestBin, nextOccupiedBin);
    }
}
