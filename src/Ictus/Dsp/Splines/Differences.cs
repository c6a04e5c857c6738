using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ictus.Dsp;

/// <summary>Classifies the first differences of a signal, whose peak is about 1, as rising, falling or flat.</summary>
internal static class Differences
{
    /// <summary>How many differences <see cref="RisesOfBlock"/> takes.</summary>
    public const int BlockLength = 64;

    /// <summary>
    /// A smaller difference, about 1e-13, is rounding error and counts as flat. If it counted as a slope, the extrema
    /// would depend on the unit.
    /// </summary>
    public const double FlatBelow = 1.0 / (1L << FlatExponent);

    private const int FlatExponent = 43;

    /// <summary>
    /// The top 16 bits of <see cref="FlatBelow"/>. As it is a power of two, they alone decide how a difference compares
    /// with it.
    /// </summary>
    private const short FlatTopBits = (1023 - FlatExponent) << 4;

    /// <summary>
    /// Bit i is set if the difference after sample i rises. <paramref name="flats"/> stays as it is unless one is flat.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong RisesOfBlock(ref double samples, ref uint flats)
    {
        if (Lanes512.IsSupported && Avx512BW.IsSupported)
        {
            Vector512<short> early = TopBitsOf32(ref samples, 0);
            Vector512<short> late = TopBitsOf32(ref samples, 32);
            Vector512<short> magnitude = Vector512.Create(short.MaxValue);
            Vector512<short> leastSlope = Vector512.Create(FlatTopBits);
            Vector512<short> least = Vector512.Min(early & magnitude, late & magnitude);
            flats |= (uint)Vector512.LessThan(least, leastSlope).ExtractMostSignificantBits();
            return Vector512.GreaterThanOrEqual(early, leastSlope).ExtractMostSignificantBits()
                | (Vector512.GreaterThanOrEqual(late, leastSlope).ExtractMostSignificantBits() << 32);
        }

        if (Avx2.IsSupported)
        {
            return RisesOf32(ref samples, ref flats)
                | ((ulong)RisesOf32(ref Unsafe.Add(ref samples, 32), ref flats) << 32);
        }

        if (!Vector128.IsHardwareAccelerated)
        {
            return Rises(ref samples, BlockLength, ref flats);
        }

        ulong rises = 0;
        Vector128<double> leastStep = Vector128.Create(FlatBelow);
        for (nint i = BlockLength - 8; i >= 0; i -= 8)
        {
            rises = (rises << 8) | RisesOf8(ref Unsafe.Add(ref samples, i), ref leastStep);
        }

        flats |= Vector128.LessThan(leastStep, Vector128.Create(FlatBelow)).ExtractMostSignificantBits();
        return rises;
    }

    /// <summary>As <see cref="RisesOfBlock"/>, for any number of differences up to a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Rises(ref double samples, int count, ref uint flats)
    {
        ulong rises = 0;
        for (int i = 0; i < count; i++)
        {
            double difference = Unsafe.Add(ref samples, i + 1) - Unsafe.Add(ref samples, i);
            rises |= (difference >= FlatBelow ? 1ul : 0) << i;
            flats |= IsFlat(difference) ? 1u : 0;
        }

        return rises;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFlat(double difference) => Math.Abs(difference) < FlatBelow;

    /// <summary>Also lowers <paramref name="leastStep"/> to the least size of a difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint RisesOf8(ref double samples, ref Vector128<double> leastStep)
    {
        Vector128<double> a = Vector128.LoadUnsafe(ref samples, 1) - Vector128.LoadUnsafe(ref samples, 0);
        Vector128<double> b = Vector128.LoadUnsafe(ref samples, 3) - Vector128.LoadUnsafe(ref samples, 2);
        Vector128<double> c = Vector128.LoadUnsafe(ref samples, 5) - Vector128.LoadUnsafe(ref samples, 4);
        Vector128<double> d = Vector128.LoadUnsafe(ref samples, 7) - Vector128.LoadUnsafe(ref samples, 6);
        Vector128<double> early = Vector128.MinNative(Vector128.Abs(a), Vector128.Abs(b));
        Vector128<double> late = Vector128.MinNative(Vector128.Abs(c), Vector128.Abs(d));
        leastStep = Vector128.MinNative(leastStep, Vector128.MinNative(early, late));
        return RisesOf2(a) + (4 * RisesOf2(b)) + (16 * (RisesOf2(c) + (4 * RisesOf2(d))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint RisesOf2(Vector128<double> differences) =>
        Vector128.GreaterThanOrEqual(differences, Vector128.Create(FlatBelow)).ExtractMostSignificantBits();

    /// <summary>Narrows the differences to their top bits, so that one comparison takes sixteen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint RisesOf32(ref double samples, ref uint flats)
    {
        Vector256<short> early = Avx2.PackSignedSaturate(TopBits(ref samples, 0), TopBits(ref samples, 8));
        Vector256<short> late = Avx2.PackSignedSaturate(TopBits(ref samples, 16), TopBits(ref samples, 24));
        Vector256<short> magnitude = Vector256.Create(short.MaxValue);
        Vector256<short> largestFlat = Vector256.Create((short)(FlatTopBits - 1));
        flats |= ~Vector256
            .GreaterThan(Vector256.Min(early & magnitude, late & magnitude), largestFlat)
            .AsByte()
            .ExtractMostSignificantBits();

        // Narrowing works within each half of a vector, which leaves every other pair of differences in the upper half.
        Vector256<sbyte> rises = Avx2.PackSignedSaturate(
            Vector256.GreaterThan(early, largestFlat),
            Vector256.GreaterThan(late, largestFlat)
        );
        // csharpier-ignore
        Vector256<sbyte> interleavePairs = Vector256.Create(
            0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15,
            0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, (sbyte)15
        );
        return Avx2.Shuffle(Avx2.Permute4x64(rises.AsInt64(), 0b11_01_10_00).AsSByte(), interleavePairs)
            .ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> TopBits(ref double samples, nuint at)
    {
        Vector256<double> early = Vector256.LoadUnsafe(ref samples, at + 1) - Vector256.LoadUnsafe(ref samples, at);
        Vector256<double> late = Vector256.LoadUnsafe(ref samples, at + 5) - Vector256.LoadUnsafe(ref samples, at + 4);
        return Avx.Shuffle(early.AsSingle(), late.AsSingle(), 0b11_01_11_01).AsInt32() >> 16;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<short> TopBitsOf32(ref double samples, nint at)
    {
        Lanes512 a = Lanes512.Load(in samples, at);
        Lanes512 b = Lanes512.Load(in samples, at + 8);
        Lanes512 c = Lanes512.Load(in samples, at + 16);
        Lanes512 d = Lanes512.Load(in samples, at + 24);
        Vector512<int> early = TopHalves(Shuffle.ShiftIn(a, b) - a, Shuffle.ShiftIn(b, c) - b);
        Vector512<int> late = TopHalves(Shuffle.ShiftIn(c, d) - c, Lanes512.Load(in samples, at + 25) - d);
        return Avx512BW.PermuteVar32x16x2(early.AsInt16(), Vector512.CreateSequence<short>(1, 2), late.AsInt16());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> TopHalves(Lanes512 early, Lanes512 late) =>
        Avx512F.PermuteVar16x32x2(early.Value.AsInt32(), Vector512.CreateSequence(1, 2), late.Value.AsInt32());
}
