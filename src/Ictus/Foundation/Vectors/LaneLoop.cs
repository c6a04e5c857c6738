using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>The body of a loop whose items do not depend on each other, written once for any vector width.</summary>
internal interface ILaneStep
{
    /// <summary>Does the items from <paramref name="i"/> on that fill one vector.</summary>
    void At<TLanes>(int i)
        where TLanes : unmanaged, ILanes<TLanes>;
}

/// <summary>Runs an <see cref="ILaneStep"/> on the widest vectors, and on single numbers for what is left.</summary>
internal static class LaneLoop
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void For<TStep>(int from, int to, TStep step)
        where TStep : ILaneStep, allows ref struct
    {
        if (Lanes512.IsSupported)
        {
            For<TStep, Lanes512>(from, to, in step);
        }
        else if (LanesNative.IsSupported)
        {
            For<TStep, LanesNative>(from, to, in step);
        }
        else
        {
            For<TStep, LanesOne>(from, to, in step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void For<TStep, TLanes>(int i, int to, scoped in TStep shared)
        where TStep : ILaneStep, allows ref struct
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // The fields of a local copy can stay in registers.
        TStep step = shared;
        for (; i <= to - TLanes.Count; i += TLanes.Count)
        {
            step.At<TLanes>(i);
        }

        for (; i < to; i++)
        {
            step.At<LanesOne>(i);
        }
    }
}
