using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ictus.Features;

/// <summary>The ranks from <paramref name="First"/> to <paramref name="First"/> + <paramref name="Width"/>: the samples that match one sample.</summary>
internal readonly record struct RankWindow<T>(T First, T Width)
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    /// <summary>How many ranks <see cref="Holds"/> tests at once.</summary>
    public const int Block = 64;

    /// <summary>A bit for each of the <see cref="Block"/> ranks that start at <paramref name="ranks"/>, set if it lies in the window.</summary>
    /// <remarks>A rank below the window wraps round to a large number, so one comparison tests both ends.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Holds(ref T ranks)
    {
        ulong bits = Line(ref ranks, 0) | Line(ref ranks, 32);
        return Unsafe.SizeOf<T>() == 2 ? bits : bits | Line(ref ranks, 16) | Line(ref ranks, 48);
    }

    // One cache line of ranks: a quarter of a block of 32-bit ranks, or half a block of 16-bit ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Line(ref T ranks, int at)
    {
        ref T start = ref Unsafe.Add(ref ranks, at);
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref start) - Vector512.Create(First), Vector512.Create(Width)).ExtractMostSignificantBits() << at;
        }

        if (Vector128.IsHardwareAccelerated)
        {
            Vector256<T> first = Vector256.Create(First), width = Vector256.Create(Width);
            ulong low = Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref start) - first, width).ExtractMostSignificantBits();
            ulong high = Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref start, (nuint)Vector256<T>.Count) - first, width).ExtractMostSignificantBits();
            return (low | (high << Vector256<T>.Count)) << at;
        }

        ulong bits = 0;
        for (int i = 0; i < 64 / Unsafe.SizeOf<T>(); i++)
        {
            bits |= (Unsafe.Add(ref start, i) - First <= Width ? 1UL : 0UL) << i;
        }

        return bits << at;
    }
}
