using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>Finds the first of the greatest values in consecutive vectors, without a branch.</summary>
/// <param name="floor">If no value is above it, the index is 0.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct RunningMax<TLanes>(double floor)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private TLanes greatest = TLanes.Broadcast(floor);
    private TLanes indicesOfGreatest = default;
    private TLanes indices = TLanes.Indices;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TLanes values)
    {
        indicesOfGreatest = TLanes.Select(TLanes.Less(greatest, values), indices, indicesOfGreatest);
        greatest = TLanes.Max(values, greatest);
        indices += TLanes.Broadcast(TLanes.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int IndexOfGreatest()
    {
        TLanes isBeaten = TLanes.Less(greatest, TLanes.Broadcast(MaxOfLanes(greatest)));
        TLanes candidates = TLanes.Select(isBeaten, TLanes.Broadcast(int.MaxValue), indicesOfGreatest);
        return double.ConvertToIntegerNative<int>(-MaxOfLanes(default(TLanes) - candidates));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MaxOfLanes(TLanes values)
    {
        ref double lanes = ref Unsafe.As<TLanes, double>(ref values);
        double max = lanes;
        for (int lane = 1; lane < TLanes.Count; lane++)
        {
            max = double.MaxNative(max, Unsafe.Add(ref lanes, lane));
        }

        return max;
    }
}
