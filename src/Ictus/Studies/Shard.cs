namespace Ictus.Studies;

/// <summary>
/// One of several shares of a folder, of about equal size in bytes. Every machine that sees the same files makes the
/// same shares, so they can work side by side.
/// </summary>
public sealed record Shard
{
    /// <summary>Names one share.</summary>
    /// <param name="index">Which share, counted from 0.</param>
    /// <param name="count">How many shares there are.</param>
    /// <exception cref="OptionException">There is no such share.</exception>
    public Shard(int index, int count)
    {
        OptionException.ThrowIfOutside(nameof(count), count, 1);
        OptionException.ThrowIfOutside(nameof(index), index, 0, count - 1);
        Index = index;
        Count = count;
    }

    /// <summary>The whole folder as one share.</summary>
    public static Shard Whole { get; } = new(0, 1);

    /// <summary>Which share, counted from 0.</summary>
    public int Index { get; }

    /// <summary>How many shares there are.</summary>
    public int Count { get; }

    /// <summary>The items of this share, in their given order.</summary>
    /// <param name="items">The items of all shares. Their order does not change which share each is in.</param>
    /// <param name="name">An item's path within the folder, which breaks ties.</param>
    /// <param name="size">An item's size in bytes.</param>
    public IReadOnlyList<T> Take<T>(IReadOnlyList<T> items, Func<T, string> name, Func<T, long> size)
    {
        if (Count == 1)
        {
            return items;
        }

        // Longest processing time first: from the largest down, each item goes to the share with the fewest bytes.
        long[] bytes = [.. items.Select(item => Math.Max(1, size(item)))];
        IEnumerable<int> largestFirst = Enumerable
            .Range(0, items.Count)
            .OrderByDescending(position => bytes[position])
            .ThenBy(position => name(items[position]).Replace('\\', '/'), StringComparer.Ordinal);
        SortedSet<(long Bytes, int Share)> loads =
        [
            .. Enumerable.Range(0, Math.Min(Count, items.Count)).Select(share => (0L, share)),
        ];
        bool[] isTaken = new bool[items.Count];
        foreach (int position in largestFirst)
        {
            (long Bytes, int Share) lightest = loads.Min;
            loads.Remove(lightest);
            loads.Add((lightest.Bytes + bytes[position], lightest.Share));
            isTaken[position] = lightest.Share == Index;
        }

        return [.. items.Where((_, position) => isTaken[position])];
    }
}
