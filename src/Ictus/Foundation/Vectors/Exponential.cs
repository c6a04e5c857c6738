using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.Unsafe;

namespace Ictus;

/// <summary>
/// eˣ in every lane. The runtime's own vector form works lane by lane until it has been optimised,
/// and in a command that lasts a second it then costs more than all the rest of an SVM.
/// </summary>
internal static class Exponential
{
    /// <summary>The least exponent whose power is a normal number, rounded up.</summary>
    public const double Least = -708;

    // ln 2 in two parts. The first ends in zeros, so that its product with a whole number is exact.
    private const double Ln2High = 2977044472.0 / (1L << 32);
    private const double Ln2Low = -4.2009150726810846e-11;

    // Adding this rounds to a whole number n, and leaves the exponent field of 2ⁿ in the lowest bits.
    private const double RoundingBias = (3L << 51) + 1023;

    private const int MantissaBits = 52;

    /// <summary>Taylor's series from the twelfth power down, which is exact to rounding within ±(ln 2) / 2.</summary>
    private static ReadOnlySpan<double> TaylorCoefficients =>
        [
            1.0 / 479001600,
            1.0 / 39916800,
            1.0 / 3628800,
            1.0 / 362880,
            1.0 / 40320,
            1.0 / 5040,
            1.0 / 720,
            1.0 / 120,
            1.0 / 24,
            1.0 / 6,
            1.0 / 2,
            1,
            1,
        ];

    /// <summary>eˣ = 2ⁿ eʳ, for <paramref name="x"/> from <see cref="Least"/> to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        if (T.Count == 1)
        {
            return T.Broadcast(Math.Exp(T.Sum(x)));
        }

        T rounded = T.MultiplyAdd(x, T.Broadcast(1 / (Ln2High + Ln2Low)), T.Broadcast(RoundingBias));
        T n = rounded - T.Broadcast(RoundingBias);
        T roughRemainder = T.MultiplyAdd(n, T.Broadcast(-Ln2High), x);
        T r = T.MultiplyAdd(n, T.Broadcast(-Ln2Low), roughRemainder);
        T sum = default;
        foreach (double coefficient in TaylorCoefficients)
        {
            sum = T.MultiplyAdd(sum, r, T.Broadcast(coefficient));
        }

        T powerOfTwo =
            typeof(T) == typeof(Lanes512)
                ? BitCast<Vector512<long>, T>(BitCast<T, Vector512<long>>(rounded) << MantissaBits)
                : BitCast<Vector<long>, T>(BitCast<T, Vector<long>>(rounded) << MantissaBits);
        return sum * powerOfTwo;
    }
}
