using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>
/// The templates of a signal as ranks, listed by the rank of their first sample. The candidates for a match are then
/// one band of the list, which neighbouring templates share: a tile of them, one in each lane, scans it together.
/// </summary>
/// <remarks>
/// A rank is in a window if rank − first &lt; width as unsigned numbers, since a rank below the window wraps round.
/// Vector comparisons are signed, so both sides are stored biased by the least <typeparamref name="T"/>, as floor and
/// limit.
/// </remarks>
/// <typeparam name="T">An integer whose bits can count the samples.</typeparam>
internal readonly ref struct RankedTemplates<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly ReadOnlySpan<int> firsts;
    private readonly ReadOnlySpan<int> ends;
    private readonly int dimension;
    private readonly int stride;

    // Each holds a row of `stride` templates for each of a longer template's samples.
    private readonly Rented<int> ranks;
    private readonly Rented<T> floors;
    private readonly Rented<T> limits;

    /// <summary>The spans give, for each rank, the sample's number and the window of ranks that match it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankedTemplates(
        ReadOnlySpan<int> sampleIndices,
        ReadOnlySpan<int> firsts,
        ReadOnlySpan<int> ends,
        int dimension
    )
    {
        this.firsts = firsts;
        this.ends = ends;
        this.dimension = dimension;
        stride = sampleIndices.Length + Vector<T>.Count;
        ranks = new((dimension + 1) * stride);
        floors = new((dimension + 1) * stride);
        limits = new((dimension + 1) * stride);

        // A sample past the end has a rank that no window holds, and a window that holds no rank.
        using var buffer = new Rented<Sample>(sampleIndices.Length + dimension);
        Span<Sample> inTime = buffer.Span;
        inTime[sampleIndices.Length..].Fill(new Sample(-1, T.MinValue, T.MinValue));
        for (int rank = 0; rank < sampleIndices.Length; rank++)
        {
            // A 16-bit rank is stored twice over, because broadcasting 32 bits is a plain load.
            inTime[sampleIndices[rank]] = new Sample(
                Unsafe.SizeOf<T>() == 2 ? rank | (rank << 16) : rank,
                T.CreateTruncating(firsts[rank]) + T.MinValue,
                T.CreateTruncating(ends[rank] - firsts[rank]) + T.MinValue
            );
        }

        for (int d = 0; d <= dimension; d++)
        {
            FillRow(d * stride, sampleIndices, inTime[d..]);
        }
    }

    /// <summary>
    /// Counts the matches of one vector of templates from <paramref name="tile"/> on, without and with their last
    /// sample.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int tile, Span<T> shorter, Span<T> longer)
    {
        int last = Math.Min(tile + Vector<T>.Count, ends.Length) - 1;
        if (!Vector.IsHardwareAccelerated)
        {
            for (int template = tile; template <= last; template++)
            {
                (shorter[template - tile], longer[template - tile]) = CountScalar(template);
            }

            return;
        }

        // In the middle of the band the first sample matches in every lane.
        int middle = firsts[last];
        int middleEnd = dimension == 2 ? Math.Max(middle, ends[tile]) : middle;
        var before = CountAllSamples(tile, firsts[tile], middle);
        var within = CountSecondAndThird(tile, middle, middleEnd);
        var after = CountAllSamples(tile, middleEnd, ends[last]);
        (before.Shorter + within.Shorter + after.Shorter).CopyTo(shorter);
        (before.Longer + within.Longer + after.Longer).CopyTo(longer);
    }

    public void Dispose()
    {
        ranks.Dispose();
        floors.Dispose();
        limits.Dispose();
    }

    // −1 in the lanes whose window holds the rank.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> InWindow(Vector<T> floor, Vector<T> limit, int rank) =>
        Vector.GreaterThan(limit, Vector.Create(rank).As<int, T>() - floor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(int row, ReadOnlySpan<int> sampleIndices, ReadOnlySpan<Sample> inTime)
    {
        Span<int> rowRanks = ranks.Span.Slice(row, sampleIndices.Length);
        Span<T> rowFloors = floors.Span.Slice(row, sampleIndices.Length);
        Span<T> rowLimits = limits.Span.Slice(row, sampleIndices.Length);
        for (int template = 0; template < sampleIndices.Length; template++)
        {
            Sample sample = inTime[sampleIndices[template]];
            rowRanks[template] = sample.Rank;
            rowFloors[template] = sample.Floor;
            rowLimits[template] = sample.Limit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<T> Shorter, Vector<T> Longer) CountAllSamples(int tile, int from, int to)
    {
        ReadOnlySpan<int> allRanks = ranks.Span;
        ref T floor = ref floors.Span[tile];
        ref T limit = ref limits.Span[tile];
        Vector<T> shorter = default;
        Vector<T> longer = default;
        int lastRow = dimension * stride;
        for (int candidate = from; candidate < to; candidate++)
        {
            Vector<T> match = Vector<T>.AllBitsSet;
            for (int row = 0; row < lastRow; row += stride)
            {
                match &= InWindow(
                    Vector.LoadUnsafe(ref floor, (nuint)row),
                    Vector.LoadUnsafe(ref limit, (nuint)row),
                    allRanks[row + candidate]
                );
            }

            shorter -= match;
            longer -=
                match
                & InWindow(
                    Vector.LoadUnsafe(ref floor, (nuint)lastRow),
                    Vector.LoadUnsafe(ref limit, (nuint)lastRow),
                    allRanks[lastRow + candidate]
                );
        }

        return (shorter, longer);
    }

    // The hot loop for the usual dimension of 2: seven instructions on the vector units for each candidate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<T> Shorter, Vector<T> Longer) CountSecondAndThird(int tile, int from, int to)
    {
        int lastRow = dimension * stride;
        ReadOnlySpan<int> seconds = ranks.Span[(stride + from)..(stride + to)];
        ReadOnlySpan<int> thirds = ranks.Span.Slice(lastRow + from, seconds.Length);
        Vector<T> secondFloor = new(floors.Span[(stride + tile)..]);
        Vector<T> secondLimit = new(limits.Span[(stride + tile)..]);
        Vector<T> thirdFloor = new(floors.Span[(lastRow + tile)..]);
        Vector<T> thirdLimit = new(limits.Span[(lastRow + tile)..]);
        Vector<T> shorter = default;
        Vector<T> longer = default;
        for (int candidate = 0; candidate < seconds.Length; candidate++)
        {
            Vector<T> match = InWindow(secondFloor, secondLimit, seconds[candidate]);
            shorter -= match;
            longer -= match & InWindow(thirdFloor, thirdLimit, thirds[candidate]);
        }

        return (shorter, longer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Shorter, T Longer) CountScalar(int template)
    {
        ReadOnlySpan<int> allRanks = ranks.Span;
        ReadOnlySpan<T> floor = floors.Span[template..];
        ReadOnlySpan<T> limit = limits.Span[template..];
        int shorter = 0;
        int longer = 0;
        int lastRow = dimension * stride;
        for (int candidate = firsts[template]; candidate < ends[template]; candidate++)
        {
            int match = 1;
            for (int row = stride; row < lastRow; row += stride)
            {
                match &= T.CreateTruncating(allRanks[row + candidate]) - floor[row] < limit[row] ? 1 : 0;
            }

            shorter += match;
            longer +=
                match & (T.CreateTruncating(allRanks[lastRow + candidate]) - floor[lastRow] < limit[lastRow] ? 1 : 0);
        }

        return (T.CreateTruncating(shorter), T.CreateTruncating(longer));
    }

    private readonly record struct Sample(int Rank, T Floor, T Limit);
}
