using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ictus.Features;

/// <summary>
/// Vectorised sums and maps over series. The first series sets the length; one that is left out repeats the first.
/// </summary>
internal static class Lanewise
{
    public static double Sum<TTerm>(
        TTerm term,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b = default,
        ReadOnlySpan<double> c = default
    )
        where TTerm : struct, ITerm
    {
        b = b.IsEmpty ? a : b[..a.Length];
        c = c.IsEmpty ? a : c[..a.Length];
        if (Lanes512.IsSupported)
        {
            return Sum<TTerm, Lanes512>(term, a, b, c);
        }

        return LanesNative.IsSupported ? Sum<TTerm, LanesNative>(term, a, b, c) : Sum<TTerm, LanesOne>(term, a, b, c);
    }

    /// <summary>Writes the term of each position. <paramref name="result"/> may be one of the series.</summary>
    public static void Map<TTerm>(
        TTerm term,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        Span<double> result
    )
        where TTerm : struct, ITerm
    {
        int n = a.Length;
        b = b.IsEmpty ? a : b[..n];
        c = c.IsEmpty ? a : c[..n];
        int done = 0;
        if (Lanes512.IsSupported)
        {
            done = Map<TTerm, Lanes512>(term, a, b, c, result[..n]);
        }
        else if (LanesNative.IsSupported)
        {
            done = Map<TTerm, LanesNative>(term, a, b, c, result[..n]);
        }

        Map<TTerm, LanesOne>(term, a[done..], b[done..], c[done..], result[done..n]);
    }

    public static double Sum(ReadOnlySpan<double> x) => Sum(default(Identity), x);

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Sum(default(Product), x, y);

    /// <summary>The mean natural logarithm; −∞ if a value is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MeanLog(ReadOnlySpan<double> x)
    {
        // One logarithm serves many values: that of their product, taken before it can leave the range of a double.
        double sum = 0;
        double product = 1;
        foreach (double value in x)
        {
            double next = product * value;
            if (next is not (> 1e-300 and < 1e300))
            {
                sum += Math.Log(product) + Math.Log(value);
                next = 1;
            }

            product = next;
        }

        return (sum + Math.Log(product)) / x.Length;
    }

    /// <summary>How often neighbours differ in sign, zero counting as positive.</summary>
    public static double SignChanges(ReadOnlySpan<double> x) => Sum(default(SignChange), x[1..], x);

    /// <summary>The autocorrelation of a series whose mean is zero.</summary>
    public static double LaggedCorrelation(ReadOnlySpan<double> x, int lag) => Dot(x[lag..], x) / Dot(x, x);

    public static void Differences(ReadOnlySpan<double> x, Span<double> result) =>
        Map(default(Difference), x[1..], x, default, result);

    public static void Moduli(ReadOnlySpan<double> real, ReadOnlySpan<double> imaginary, Span<double> result) =>
        Map(default(Modulus), real, imaginary, default, result);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Sum<TTerm, T>(
        TTerm term,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c
    )
        where TTerm : struct, ITerm
        where T : unmanaged, ILanes<T>
    {
        ref double x = ref MemoryMarshal.GetReference(a);
        ref double y = ref MemoryMarshal.GetReference(b);
        ref double z = ref MemoryMarshal.GetReference(c);
        T even = default;
        T odd = default;
        nint i = 0;
        for (; i <= a.Length - (2 * T.Count); i += 2 * T.Count)
        {
            even += term.Of(T.Load(in x, i), T.Load(in y, i), T.Load(in z, i));
            odd += term.Of(T.Load(in x, i + T.Count), T.Load(in y, i + T.Count), T.Load(in z, i + T.Count));
        }

        LanesOne rest = default;
        for (; i < a.Length; i++)
        {
            rest += term.Of(LanesOne.Load(in x, i), LanesOne.Load(in y, i), LanesOne.Load(in z, i));
        }

        return T.Sum(even + odd) + LanesOne.Sum(rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Map<TTerm, T>(
        TTerm term,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        Span<double> result
    )
        where TTerm : struct, ITerm
        where T : unmanaged, ILanes<T>
    {
        ref double x = ref MemoryMarshal.GetReference(a);
        ref double y = ref MemoryMarshal.GetReference(b);
        ref double z = ref MemoryMarshal.GetReference(c);
        ref double target = ref MemoryMarshal.GetReference(result);
        nint i = 0;
        for (; i <= a.Length - T.Count; i += T.Count)
        {
            term.Of(T.Load(in x, i), T.Load(in y, i), T.Load(in z, i)).Store(ref target, i);
        }

        return (int)i;
    }

    private readonly struct Identity : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T a, T b, T c)
            where T : unmanaged, ILanes<T> => a;
    }

    private readonly struct Product : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T a, T b, T c)
            where T : unmanaged, ILanes<T> => a * b;
    }

    private readonly struct Difference : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T a, T b, T c)
            where T : unmanaged, ILanes<T> => a - b;
    }

    private readonly struct Modulus : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T a, T b, T c)
            where T : unmanaged, ILanes<T> => T.Sqrt((a * a) + (b * b));
    }

    private readonly struct SignChange : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T a, T b, T c)
            where T : unmanaged, ILanes<T> =>
            T.Less(T.Min(a, b), default) & T.LessOrEqual(default, T.Max(a, b)) & T.Broadcast(1);
    }
}
