using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace Ictus;

/// <summary>
/// Moves values between lanes. Four lanes exist only with AVX2, so that width may use its instructions.
/// </summary>
internal static class Shuffle
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Reverse<TLanes>(TLanes a)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (SizeOf<TLanes>() == 64)
        {
            return BitCast<Vector512<double>, TLanes>(
                Vector512.Shuffle(BitCast<TLanes, Vector512<double>>(a), Vector512.Create(7, 6, 5, 4, 3, 2, 1, 0))
            );
        }

        if (SizeOf<TLanes>() == 32)
        {
            return BitCast<Vector256<double>, TLanes>(
                Avx2.Permute4x64(BitCast<TLanes, Vector256<double>>(a), 0b00_01_10_11)
            );
        }

        if (SizeOf<TLanes>() == 16)
        {
            return BitCast<Vector128<double>, TLanes>(
                Vector128.Shuffle(BitCast<TLanes, Vector128<double>>(a), Vector128.Create(1, 0))
            );
        }

        return a;
    }

    /// <summary>The lanes of <paramref name="a"/> from the second on, and then the first of the next vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes ShiftIn<TLanes>(TLanes a, TLanes next)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (SizeOf<TLanes>() == 64 && Avx512F.IsSupported)
        {
            return BitCast<Vector512<long>, TLanes>(
                Avx512F.AlignRight64(BitCast<TLanes, Vector512<long>>(next), BitCast<TLanes, Vector512<long>>(a), 1)
            );
        }

        if (SizeOf<TLanes>() == 32)
        {
            Vector256<double> x = BitCast<TLanes, Vector256<double>>(a);
            Vector256<double> middle = Avx.Permute2x128(x, BitCast<TLanes, Vector256<double>>(next), 0x21);
            return BitCast<Vector256<double>, TLanes>(Avx.Shuffle(x, middle, 0b0101));
        }

        if (SizeOf<TLanes>() == 16)
        {
            double second = BitCast<TLanes, Vector128<double>>(a).GetElement(1);
            double third = BitCast<TLanes, Vector128<double>>(next).ToScalar();
            return BitCast<Vector128<double>, TLanes>(Vector128.Create(second, third));
        }

        if (SizeOf<TLanes>() == 64)
        {
            Vector512<long> order = Vector512.Create(1, 2, 3, 4, 5, 6, 7, 0);
            double last = BitCast<TLanes, Vector512<double>>(next).ToScalar();
            return BitCast<Vector512<double>, TLanes>(
                Vector512.Shuffle(BitCast<TLanes, Vector512<double>>(a), order).WithElement(7, last)
            );
        }

        return next;
    }

    /// <summary>The last lane of the previous vector, and then those of <paramref name="a"/> but its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes ShiftBack<TLanes>(TLanes previous, TLanes a)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (SizeOf<TLanes>() == 64 && Avx512F.IsSupported)
        {
            return BitCast<Vector512<long>, TLanes>(
                Avx512F.AlignRight64(BitCast<TLanes, Vector512<long>>(a), BitCast<TLanes, Vector512<long>>(previous), 7)
            );
        }

        if (SizeOf<TLanes>() == 32)
        {
            Vector256<double> x = BitCast<TLanes, Vector256<double>>(a);
            Vector256<double> middle = Avx.Permute2x128(BitCast<TLanes, Vector256<double>>(previous), x, 0x21);
            return BitCast<Vector256<double>, TLanes>(Avx.Shuffle(middle, x, 0b0101));
        }

        return TLanes.Count == 2 ? ShiftIn(previous, a) : Reverse(ShiftIn(Reverse(a), Reverse(previous)));
    }

    /// <summary>Reads two vectors from <paramref name="i"/> on, and splits them by even and odd index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void LoadDeinterleaved<TLanes>(
        this ReadOnlySpan<double> source,
        int i,
        out TLanes even,
        out TLanes odd
    )
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes a = source.Load<TLanes>(i);
        TLanes b = source.Load<TLanes>(i + TLanes.Count);
        if (SizeOf<TLanes>() == 64)
        {
            Vector512<long> order = Vector512.Create(0, 2, 4, 6, 1, 3, 5, 7);
            Vector512<double> x = Vector512.Shuffle(BitCast<TLanes, Vector512<double>>(a), order);
            Vector512<double> y = Vector512.Shuffle(BitCast<TLanes, Vector512<double>>(b), order);
            even = BitCast<Vector512<double>, TLanes>(x.WithUpper(y.GetLower()));
            odd = BitCast<Vector512<double>, TLanes>(y.WithLower(x.GetUpper()));
        }
        else if (SizeOf<TLanes>() == 32)
        {
            Vector256<double> x = BitCast<TLanes, Vector256<double>>(a);
            Vector256<double> y = BitCast<TLanes, Vector256<double>>(b);
            Vector256<double> lower = Avx.Permute2x128(x, y, 0x20);
            Vector256<double> upper = Avx.Permute2x128(x, y, 0x31);
            even = BitCast<Vector256<double>, TLanes>(Avx.UnpackLow(lower, upper));
            odd = BitCast<Vector256<double>, TLanes>(Avx.UnpackHigh(lower, upper));
        }
        else
        {
            Transpose2(a, b, out even, out odd);
        }
    }

    /// <summary>The reverse of <see cref="LoadDeinterleaved"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreInterleaved<TLanes>(this Span<double> destination, int i, TLanes even, TLanes odd)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes a;
        TLanes b;
        if (SizeOf<TLanes>() == 64)
        {
            Vector512<long> order = Vector512.Create(0, 4, 1, 5, 2, 6, 3, 7);
            Vector512<double> x = BitCast<TLanes, Vector512<double>>(even);
            Vector512<double> y = BitCast<TLanes, Vector512<double>>(odd);
            a = BitCast<Vector512<double>, TLanes>(Vector512.Shuffle(x.WithUpper(y.GetLower()), order));
            b = BitCast<Vector512<double>, TLanes>(Vector512.Shuffle(y.WithLower(x.GetUpper()), order));
        }
        else if (SizeOf<TLanes>() == 32)
        {
            Vector256<double> x = BitCast<TLanes, Vector256<double>>(even);
            Vector256<double> y = BitCast<TLanes, Vector256<double>>(odd);
            Vector256<double> lower = Avx.UnpackLow(x, y);
            Vector256<double> upper = Avx.UnpackHigh(x, y);
            a = BitCast<Vector256<double>, TLanes>(Avx.Permute2x128(lower, upper, 0x20));
            b = BitCast<Vector256<double>, TLanes>(Avx.Permute2x128(lower, upper, 0x31));
        }
        else
        {
            Transpose2(even, odd, out a, out b);
        }

        destination.Store(i, a);
        destination.Store(i + TLanes.Count, b);
    }

    /// <summary>Copies a square of <paramref name="side"/> rows and columns, turning rows into columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Transpose(
        double* source,
        nint sourceStride,
        double* destination,
        nint destinationStride,
        int side
    )
    {
        if (Avx.IsSupported && side == 4)
        {
            Transpose4(source, sourceStride, destination, destinationStride);
        }
        else if (Avx.IsSupported && side == 8)
        {
            for (nint row = 0; row < 8; row += 4)
            {
                Transpose4(source + (row * sourceStride), sourceStride, destination + row, destinationStride);
                Transpose4(
                    source + (row * sourceStride) + 4,
                    sourceStride,
                    destination + (4 * destinationStride) + row,
                    destinationStride
                );
            }
        }
        else
        {
            for (nint row = 0; row < side; row++)
            {
                for (nint column = 0; column < side; column++)
                {
                    destination[(column * destinationStride) + row] = source[(row * sourceStride) + column];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Transpose4(
        double* source,
        nint sourceStride,
        double* destination,
        nint destinationStride
    )
    {
        double* second = source + sourceStride;
        double* third = second + sourceStride;
        double* fourth = third + sourceStride;
        Vector256<double> a = LoadHalves(source, third);
        Vector256<double> b = LoadHalves(second, fourth);
        Vector256<double> c = LoadHalves(source + 2, third + 2);
        Vector256<double> d = LoadHalves(second + 2, fourth + 2);
        Avx.Store(destination, Avx.UnpackLow(a, b));
        Avx.Store(destination + destinationStride, Avx.UnpackHigh(a, b));
        Avx.Store(destination + (2 * destinationStride), Avx.UnpackLow(c, d));
        Avx.Store(destination + (3 * destinationStride), Avx.UnpackHigh(c, d));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<double> LoadHalves(double* lower, double* upper) =>
        Avx.InsertVector128(Vector128.Load(lower).ToVector256Unsafe(), Vector128.Load(upper), 1);

    // With two lanes, interleaving and deinterleaving are both a 2 × 2 transpose. With one there is nothing to do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose2<TLanes>(TLanes a, TLanes b, out TLanes first, out TLanes second)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        first = a;
        second = b;
        if (SizeOf<TLanes>() == 16)
        {
            Vector128<double> x = BitCast<TLanes, Vector128<double>>(a);
            Vector128<double> y = BitCast<TLanes, Vector128<double>>(b);
            first = BitCast<Vector128<double>, TLanes>(x.WithElement(1, y.GetElement(0)));
            second = BitCast<Vector128<double>, TLanes>(y.WithElement(0, x.GetElement(1)));
        }
    }
}
