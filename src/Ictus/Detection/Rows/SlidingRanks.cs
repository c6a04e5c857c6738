using System.Runtime.CompilerServices;

namespace Ictus.Detection;

/// <summary>The latest values of a stream, kept sorted so that any quantile is one look-up.</summary>
internal sealed class SlidingRanks
{
    private readonly double[] arrived;

    // The values, and then plus infinity as far as a vector may read.
    private readonly double[] sorted;
    private int next;

    public SlidingRanks(int capacity)
    {
        arrived = new double[capacity];
        sorted = new double[Scratch.WholeLines(capacity) + Scratch.DoublesPerLine];
        Array.Fill(arrived, double.PositiveInfinity);
        Array.Fill(sorted, double.PositiveInfinity);
    }

    public int Count { get; private set; }

    /// <summary>The value below which <paramref name="share"/> of them lie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Quantile(double share) => sorted[double.ConvertToIntegerNative<int>(share * Count)];

    /// <summary>Takes a value that is not NaN, in place of the oldest once there are as many as it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double value)
    {
        Count = Math.Min(Count + 1, arrived.Length);
        if (Lanes512.IsSupported)
        {
            Replace<Lanes512>(arrived[next], value);
        }
        else if (LanesNative.IsSupported)
        {
            Replace<LanesNative>(arrived[next], value);
        }
        else
        {
            Replace<LanesOne>(arrived[next], value);
        }

        arrived[next] = value;
        next = next + 1 < arrived.Length ? next + 1 : 0;
    }

    // One pass without search or branch. Values from the old one on move down a place, and those above the new one up.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replace<T>(double oldValue, double newValue)
        where T : unmanaged, ILanes<T>
    {
        Span<double> values = sorted;
        T leaving = T.Broadcast(oldValue);
        T coming = T.Broadcast(newValue);
        T keptEarlier = T.Broadcast(double.NegativeInfinity);
        T here = values.Load<T>(0);
        for (nint i = 0, count = Count; i < count; i += T.Count)
        {
            T later = values.Load<T>(i + T.Count);
            T kept = T.Select(T.Less(here, leaving), here, Shuffle.ShiftIn(here, later));
            values.Store(i, T.Max(Shuffle.ShiftBack(keptEarlier, kept), T.Min(kept, coming)));
            keptEarlier = kept;
            here = later;
        }
    }
}
