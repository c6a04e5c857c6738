using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Features;

/// <summary>For each template of m and of m + 1 samples, how many templates match it, itself included.</summary>
/// <remarks>
/// The samples that match a given one are neighbours in rank, so after one sort the distances are no longer needed:
/// a match is a rank inside a window. Templates are listed by the rank of their first sample, which leaves one band
/// of candidates for each, and the ranks of their later samples are tested 64 at a time. The counts are exact.
/// </remarks>
internal sealed class TemplateMatches
{
    private readonly Memory<double> shorter, longer;

    /// <summary>Counts the matches of a signal that is not flat and has at least two longer templates.</summary>
    public TemplateMatches(Analysis a, int dimension, double tolerance, CancellationToken cancellation)
    {
        Settings = (dimension, tolerance);
        (shorter, longer) = (a.Rent(a.Length - dimension + 1), a.Rent(a.Length - dimension));
        double radius = tolerance * a.Moments.Sigma;
        if (a.Length <= ushort.MaxValue)
        {
            Count<ushort>(a.Ranking, radius, cancellation);
        }
        else
        {
            Count<uint>(a.Ranking, radius, cancellation);
        }
    }

    public (int Dimension, double Tolerance) Settings { get; }

    /// <summary>The counts of the N − m + 1 templates of m samples, in time order.</summary>
    public ReadOnlySpan<double> Shorter => shorter.Span;

    /// <summary>The counts of the N − m templates of m + 1 samples, in time order.</summary>
    public ReadOnlySpan<double> Longer => longer.Span;

    // The window of each sample, by its number in the signal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindWindows<T>(Ranking ranking, double radius, Span<RankWindow<T>> windows)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        ReadOnlySpan<double> sorted = ranking.Sorted;
        ReadOnlySpan<int> origins = ranking.Origins;
        using var tally = new Rented<int>(sorted.Length + 1);
        Span<int> endingAt = tally.Span;
        endingAt.Clear();
        for (int rank = 0, first = 0, end = 0; rank < sorted.Length; rank++)
        {
            end = EndOfMatches(sorted, end, sorted[rank], radius);
            endingAt[end]++;

            // Matching is mutual, so a window starts after the samples whose own windows have ended.
            first += endingAt[rank];
            windows[origins[rank]] = new(T.CreateTruncating(first), T.CreateTruncating(end - 1 - first));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfMatches(ReadOnlySpan<double> sorted, int end, double value, double radius)
    {
        for (; end + 4 <= sorted.Length; end += 4)
        {
            if (sorted[end + 3] - value > radius)
            {
                // The end moves by about one rank each time, which a branch would mispredict.
                return end + (sorted[end] - value <= radius ? 1 : 0) + (sorted[end + 1] - value <= radius ? 1 : 0) + (sorted[end + 2] - value <= radius ? 1 : 0);
            }
        }

        while (end < sorted.Length && sorted[end] - value <= radius)
        {
            end++;
        }

        return end;
    }

    // Column d holds the rank of sample d of each template. A sample past the end gets a rank that no window holds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ListRanks<T>(ReadOnlySpan<int> origins, int dimension, int stride, Span<T> columns)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        using var buffer = new Rented<T>(origins.Length + dimension);
        Span<T> ranks = buffer.Span;
        ranks[origins.Length..].Fill(T.AllBitsSet);
        for (int rank = 0; rank < origins.Length; rank++)
        {
            ranks[origins[rank]] = columns[rank] = T.CreateTruncating(rank);
        }

        for (int d = 1; d <= dimension; d++)
        {
            Span<T> column = columns.Slice(d * stride, origins.Length);
            for (int rank = 0; rank < origins.Length; rank++)
            {
                column[rank] = ranks[origins[rank] + d];
            }
        }
    }

    // The matches of the template whose m + 1 samples have these windows, without and with its last sample.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Shorter, int Longer) CountBand<T>(ref RankWindow<T> windows, int dimension, ref T columns, nint stride)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        RankWindow<T> last = Unsafe.Add(ref windows, dimension - 1), next = Unsafe.Add(ref windows, dimension);
        ref T block = ref Unsafe.Add(ref columns, ((dimension - 1) * stride) + nint.CreateTruncating(windows.First));
        int shorter = 0, longer = 0;
        for (int left = int.CreateTruncating(windows.Width); left >= 0; left -= RankWindow<T>.Block)
        {
            ulong matching = last.Holds(ref block) & (left < 63 ? (2UL << left) - 1 : ulong.MaxValue);
            for (nint back = 1; back < dimension - 1; back++)
            {
                matching &= Unsafe.Add(ref windows, dimension - 1 - back).Holds(ref Unsafe.Subtract(ref block, back * stride));
            }

            shorter += BitOperations.PopCount(matching);
            longer += BitOperations.PopCount(matching & next.Holds(ref Unsafe.Add(ref block, stride)));
            block = ref Unsafe.Add(ref block, RankWindow<T>.Block);
        }

        return (shorter, longer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count<T>(Ranking ranking, double radius, CancellationToken cancellation)
        where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
    {
        // A band's last block reads past its end, so columns are padded; those bits are masked off.
        int length = ranking.Sorted.Length, dimension = Settings.Dimension, stride = length + RankWindow<T>.Block;
        using var windowBuffer = new Rented<RankWindow<T>>(length + 1);
        using var columnBuffer = new Rented<T>((dimension + 1) * stride);
        Span<RankWindow<T>> windows = windowBuffer.Span;
        FindWindows(ranking, radius, windows);
        ListRanks(ranking.Origins, dimension, stride, columnBuffer.Span);

        ref T columns = ref MemoryMarshal.GetReference(columnBuffer.Span);
        Span<double> shorterCounts = shorter.Span, longerCounts = longer.Span;
        foreach (int start in ranking.Origins)
        {
            if (start < shorterCounts.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                (shorterCounts[start], int count) = CountBand(ref windows[start], dimension, ref columns, stride);
                if (start < longerCounts.Length)
                {
                    longerCounts[start] = count;
                }
            }
        }
    }
}
