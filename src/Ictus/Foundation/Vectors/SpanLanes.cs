using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ictus;

/// <summary>Loads vectors from spans, and stores them.</summary>
internal static class SpanLanes
{
    /// <summary>Reads a vector without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Load<TLanes>(this ReadOnlySpan<double> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes> => TLanes.Load(in MemoryMarshal.GetReference(source), i);

    /// <summary>Reads as many floats as a vector has lanes, without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes LoadWidened<TLanes>(this ReadOnlySpan<float> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        ref float first = ref MemoryMarshal.GetReference(source);
        if (Unsafe.SizeOf<TLanes>() == 64)
        {
            Vector512<float> eight = Vector256.LoadUnsafe(ref first, (nuint)i).ToVector512Unsafe();
            return Unsafe.BitCast<Vector512<double>, TLanes>(Vector512.WidenLower(eight));
        }

        if (Unsafe.SizeOf<TLanes>() == 32)
        {
            Vector256<float> four = Vector128.LoadUnsafe(ref first, (nuint)i).ToVector256Unsafe();
            return Unsafe.BitCast<Vector256<double>, TLanes>(Vector256.WidenLower(four));
        }

        if (Unsafe.SizeOf<TLanes>() == 16)
        {
            double two = Unsafe.ReadUnaligned<double>(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref first, i)));
            return Unsafe.BitCast<Vector128<double>, TLanes>(
                Vector128.WidenLower(Vector128.CreateScalarUnsafe(two).AsSingle())
            );
        }

        return TLanes.Broadcast(Unsafe.Add(ref first, i));
    }

    /// <summary>Reads one value into every lane without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Broadcast<TLanes>(this ReadOnlySpan<double> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes> =>
        TLanes.Broadcast(Unsafe.Add(ref MemoryMarshal.GetReference(source), i));

    /// <summary>Writes a vector without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<TLanes>(this Span<double> destination, nint i, TLanes value)
        where TLanes : unmanaged, ILanes<TLanes> => value.Store(ref MemoryMarshal.GetReference(destination), i);

    /// <summary>Asks the processor to bring a value into the cache. It may lie outside the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(this ReadOnlySpan<double> values, nint i)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(values)) + i);
        }
    }

    /// <summary>Reads the values at <paramref name="i"/>, <paramref name="i"/> − 1 … without checking bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes LoadBackwards<TLanes>(this ReadOnlySpan<double> source, nint i)
        where TLanes : unmanaged, ILanes<TLanes> => Shuffle.Reverse(source.Load<TLanes>(i + 1 - TLanes.Count));

    /// <summary>
    /// Writes the values at <paramref name="i"/>, <paramref name="i"/> − 1 … without checking bounds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreBackwards<TLanes>(this Span<double> destination, nint i, TLanes value)
        where TLanes : unmanaged, ILanes<TLanes> => destination.Store(i + 1 - TLanes.Count, Shuffle.Reverse(value));
}
