using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>For each template of m and of m + 1 samples, how many templates match it, itself included.</summary>
/// <remarks>
/// The samples that match a given one are neighbours in rank, so after one sort the distances are no longer needed:
/// a match is a rank inside a window. That keeps the counts exact and lets them run on 16-bit integers.
/// </remarks>
internal sealed class TemplateMatches
{
    private readonly Memory<double> shorter;
    private readonly Memory<double> longer;

    /// <summary>Counts the matches of a signal that is not flat and has at least two longer templates.</summary>
    public TemplateMatches(Analysis analysis, int dimension, double tolerance, CancellationToken cancellation)
    {
        Settings = (dimension, tolerance);
        shorter = analysis.Rent(analysis.Length - dimension + 1);
        longer = analysis.Rent(analysis.Length - dimension);
        using var firsts = new Rented<int>(analysis.Length + 1);
        using var ends = new Rented<int>(analysis.Length);
        FindWindows(analysis.Ranking.Sorted, tolerance * analysis.Moments.Sigma, firsts.Span, ends.Span);
        if (analysis.Length <= ushort.MaxValue)
        {
            Count<short>(analysis.Ranking.SampleIndices, firsts.Span, ends.Span, cancellation);
        }
        else
        {
            Count<int>(analysis.Ranking.SampleIndices, firsts.Span, ends.Span, cancellation);
        }
    }

    public (int Dimension, double Tolerance) Settings { get; }

    /// <summary>The counts of the N − m + 1 templates of m samples, in time order.</summary>
    public ReadOnlySpan<double> Shorter => shorter.Span;

    /// <summary>The counts of the N − m templates of m + 1 samples, in time order.</summary>
    public ReadOnlySpan<double> Longer => longer.Span;

    // The sample of each rank matches those from its first up to but not including its end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindWindows(ReadOnlySpan<double> sorted, double radius, Span<int> firsts, Span<int> ends)
    {
        int found = FindEndsInTiles(sorted, radius, ends);
        int windowEnd = found == 0 ? 0 : ends[found - 1];
        for (int rank = found; rank < sorted.Length; rank++)
        {
            while (windowEnd < sorted.Length && sorted[windowEnd] - sorted[rank] <= radius)
            {
                windowEnd++;
            }

            ends[rank] = windowEnd;
        }

        // Matching is mutual, so a window starts after the samples whose own windows have ended.
        firsts.Clear();
        foreach (int end in ends)
        {
            firsts[end]++;
        }

        for (int rank = 0, first = 0; rank < sorted.Length; rank++)
        {
            first += firsts[rank];
            firsts[rank] = first;
        }
    }

    // In a scalar loop each end depends on the one before and costs a mispredicted branch. Returns how many were found.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindEndsInTiles(ReadOnlySpan<double> sorted, double radius, Span<int> ends)
    {
        int tile = 0;
        int lanes = Vector<double>.Count;
        for (int end = 0; Vector.IsHardwareAccelerated && tile + (2 * lanes) <= sorted.Length; tile += 2 * lanes)
        {
            Vector<double> lower = new(sorted[tile..]);
            Vector<double> upper = new(sorted[(tile + lanes)..]);
            Vector<double> radii = new(radius);
            Vector<long> lowerEnds = new(end);
            Vector<long> upperEnds = lowerEnds;
            for (
                double highest = sorted[tile + (2 * lanes) - 1];
                end < sorted.Length && sorted[end] - highest <= radius;
                end++
            )
            {
                lowerEnds -= Vector.LessThanOrEqual(new Vector<double>(sorted[end]) - lower, radii);
                upperEnds -= Vector.LessThanOrEqual(new Vector<double>(sorted[end]) - upper, radii);
            }

            Vector.Narrow(lowerEnds, upperEnds).CopyTo(ends[tile..]);
        }

        return tile;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count<T>(
        ReadOnlySpan<int> sampleIndices,
        ReadOnlySpan<int> firsts,
        ReadOnlySpan<int> ends,
        CancellationToken cancellation
    )
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        using var templates = new RankedTemplates<T>(sampleIndices, firsts, ends, Settings.Dimension);
        Span<double> shorterCounts = shorter.Span;
        Span<double> longerCounts = longer.Span;
        Span<T> tileShorter = stackalloc T[Vector<T>.Count];
        Span<T> tileLonger = stackalloc T[Vector<T>.Count];
        int unsignedMask = Unsafe.SizeOf<T>() == 2 ? ushort.MaxValue : int.MaxValue;
        for (int tile = 0; tile < sampleIndices.Length; tile += Vector<T>.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            templates.Count(tile, tileShorter, tileLonger);
            for (int lane = 0; lane < Vector<T>.Count && tile + lane < sampleIndices.Length; lane++)
            {
                int start = sampleIndices[tile + lane];
                if (start < shorterCounts.Length)
                {
                    shorterCounts[start] = int.CreateTruncating(tileShorter[lane]) & unsignedMask;
                }

                if (start < longerCounts.Length)
                {
                    longerCounts[start] = int.CreateTruncating(tileLonger[lane]) & unsignedMask;
                }
            }
        }
    }
}
