using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    /// <summary>Reads a vector without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Load<TLanes>(this ReadOnlySpan<double> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes> => TLanes.Load(in MemoryMarshal.GetReference(source), i);

    /// <summary>Reads one value into every lane without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Spread<TLanes>(this ReadOnlySpan<double> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes> =>
        TLanes.Broadcast(Unsafe.Add(ref MemoryMarshal.GetReference(source), i));

    /// <summary>Writes a vector without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<TLanes>(this Span<double> destination, nint i, TLanes value)
        where TLanes : unmanaged, ILanes<TLanes> => value.Store(ref MemoryMarshal.GetReference(destination), i);

    /// <summary>Reads the values at <paramref name="i"/>, <paramref name="i"/> − 1 … without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes LoadBackwards<TLanes>(this ReadOnlySpan<double> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes> => Shuffle.Reverse(source.Load<TLanes>(i + 1 - TLanes.Count));

    /// <summary>Writes the values at <paramref name="i"/>, <paramref name="i"/> − 1 … without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreBackwards<TLanes>(this Span<double> destination, nint i, TLanes value)
        where TLanes : unmanaged, ILanes<TLanes> => destination.Store(i + 1 - TLanes.Count, Shuffle.Reverse(value));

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
