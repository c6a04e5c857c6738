using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.Unsafe;

namespace Ictus;

/// <summary>
/// ln x in every lane. The runtime's own vector form has the fault that <see cref="Exponential"/> names.
/// </summary>
internal static class Logarithm
{
    private const double Ln2 = 0.6931471805599453;
    private const double Sqrt2 = 1.4142135623730951;
    private const int MantissaBits = 52;
    private const int ExponentBias = 1023;

    // A whole number in the lowest bits of this is added to its value.
    private const double TwoTo52 = 1L << MantissaBits;

    // Its bits are those of the mantissa, all set.
    private const double LargestSubnormal = 2.225073858507201e-308;

    /// <summary>The series of (artanh s / s − 1) / s² in s², from the highest power down.</summary>
    private static ReadOnlySpan<double> SeriesCoefficients =>
        [1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3];

    /// <summary>
    /// ln 2ⁿm = n ln 2 + 2 artanh((m − 1) / (m + 1)), for <paramref name="x"/> that is positive and normal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        if (T.Count == 1)
        {
            return T.Broadcast(Math.Log(T.Sum(x)));
        }

        T one = T.Broadcast(1);
        T exponentField =
            typeof(T) == typeof(Lanes512)
                ? BitCast<Vector512<long>, T>(BitCast<T, Vector512<long>>(x) >>> MantissaBits)
                : BitCast<Vector<long>, T>(BitCast<T, Vector<long>>(x) >>> MantissaBits);
        T n = (exponentField | T.Broadcast(TwoTo52)) - T.Broadcast(TwoTo52 + ExponentBias);
        T m = (x & T.Broadcast(LargestSubnormal)) | one;

        // From √½ to √2 the series is exact to rounding.
        T isLarge = T.Less(T.Broadcast(Sqrt2), m);
        n += isLarge & one;
        m = T.Select(isLarge, m * T.Broadcast(0.5), m);

        T s = (m - one) / (m + one);
        T square = s * s;
        T series = default;
        foreach (double coefficient in SeriesCoefficients)
        {
            series = T.MultiplyAdd(series, square, T.Broadcast(coefficient));
        }

        T artanh = T.MultiplyAdd(s * square, series, s);
        return T.MultiplyAdd(n, T.Broadcast(Ln2), artanh + artanh);
    }

    /// <summary>Replaces each value by its logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Replace<T>(Span<T> values)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref T value in values)
        {
            value = Of(value);
        }
    }
}
