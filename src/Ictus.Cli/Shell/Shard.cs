using System.Globalization;

namespace Ictus.Cli.Shell;

/// <summary>One of several shares of a folder, for <c>--shard i/n</c>. Every node that sees the same files makes the same shares.</summary>
/// <param name="Index">Which share, counted from 0.</param>
/// <param name="Count">How many there are.</param>
internal readonly record struct Shard(int Index, int Count)
{
    public const string Help = "Do only share i of n of a folder, split by size; i counts from 0";

    public static Shard Whole => new(0, 1);

    /// <summary>Reads <c>i/n</c>; <see cref="Whole"/> if the flag is absent.</summary>
    public static Shard Parse(string? text)
    {
        if (text is null)
        {
            return Whole;
        }

        if (
            text.Split('/') is not [string i, string n]
            || !int.TryParse(i, CultureInfo.InvariantCulture, out int index)
            || !int.TryParse(n, CultureInfo.InvariantCulture, out int count)
            || count < 1
        )
        {
            throw new OptionException(
                $"--shard must be i/n, such as 0/8 for the first of eight shares, but is \"{text}\"."
            );
        }

        return index >= 0 && index < count
            ? new Shard(index, count)
            : throw new OptionException(
                Invariant(
                    $"--shard counts from 0, so the shares of {count} are 0/{count} to {count - 1}/{count}, but it is \"{text}\"."
                )
            );
    }

    /// <summary>This share of <paramref name="items"/>, in their order. The largest goes first, each to the share that has least so far.</summary>
    /// <param name="items">The whole, in any order.</param>
    /// <param name="name">An item's path within the folder, which settles ties.</param>
    /// <param name="size">Its size in bytes.</param>
    public IReadOnlyList<T> Take<T>(IReadOnlyList<T> items, Func<T, string> name, Func<T, long> size)
    {
        if (Count == 1)
        {
            return items;
        }

        var loads = new PriorityQueue<int, (long Bytes, int Share)>(
            Enumerable.Range(0, Math.Min(Count, items.Count)).Select(share => (share, (0L, share)))
        );
        var mine = new SortedSet<int>();
        foreach (
            (int position, long bytes) in items
                .Select((item, position) => (Position: position, Bytes: Math.Max(1, size(item))))
                .OrderByDescending(item => item.Bytes)
                .ThenBy(item => name(items[item.Position]).Replace('\\', '/'), StringComparer.Ordinal)
        )
        {
            loads.TryDequeue(out int share, out (long Bytes, int) load);
            loads.Enqueue(share, (load.Bytes + bytes, share));
            if (share == Index)
            {
                mine.Add(position);
            }
        }

        return [.. mine.Select(position => items[position])];
    }
}
