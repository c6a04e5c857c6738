using System.Runtime.InteropServices;

namespace Ictus.Native;

/// <summary>
/// Allocates the arrays of results. The last few large ones are kept for results of the same size, as in a loop over
/// batches, because clearing fresh memory takes a tenth of the time of a batch of EMD.
/// </summary>
internal static unsafe class NativeArrays
{
    private const long LeastKeptCount = (1 << 20) / sizeof(double);
    private const long MaxKeptCount = (128 << 20) / sizeof(double);
    private const int MaxKeptArrays = 2;

    // Oldest first.
    private static readonly List<Numbers> Kept = new(MaxKeptArrays + 1);

    /// <summary>An array whose contents are undefined.</summary>
    public static Numbers Allocate(long count)
    {
        if (count >= LeastKeptCount && TakeKept(count) is { } kept)
        {
            return kept;
        }

        double* first = (double*)NativeMemory.Alloc((nuint)count, sizeof(double));
        LargeArray.AskForHugePages(first, count);
        return new Numbers(first, count);
    }

    public static void Free(Numbers array)
    {
        if (array.Count is < LeastKeptCount or > MaxKeptCount)
        {
            NativeMemory.Free(array.First);
            return;
        }

        lock (Kept)
        {
            Kept.Add(array);
            while (Kept.Count > MaxKeptArrays || Kept.Sum(kept => kept.Count) > MaxKeptCount)
            {
                NativeMemory.Free(Kept[0].First);
                Kept.RemoveAt(0);
            }
        }
    }

    private static Numbers? TakeKept(long count)
    {
        lock (Kept)
        {
            int index = Kept.FindIndex(kept => kept.Count == count);
            if (index < 0)
            {
                return null;
            }

            Numbers found = Kept[index];
            Kept.RemoveAt(index);
            return found;
        }
    }
}
