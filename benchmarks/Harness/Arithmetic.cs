using System.Runtime.CompilerServices;

namespace Ictus.Benchmarks;

/// <summary>Vector arithmetic that touches no memory and waits for nothing: the most that a core can do.</summary>
internal static class Arithmetic
{
    /// <summary>
    /// Eight multiply-adds and six additions: enough independent chains to fill two units of each kind.
    /// </summary>
    public const int InstructionsPerRound = 14;

    public static int Lanes => Math.Max(1, Machine.VectorBits / 64);

    public static double Spin(int rounds)
    {
        if (Lanes512.IsSupported)
        {
            return Spin<Lanes512>(rounds, 0.5);
        }

        return LanesNative.IsSupported ? Spin<LanesNative>(rounds, 0.5) : Spin<LanesOne>(rounds, 0.5);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Spin<T>(int rounds, double factor)
        where T : unmanaged, ILanes<T>
    {
        T x = T.Broadcast(factor);
        T a = x + x;
        T b = a + x;
        T c = b + x;
        T d = c + x;
        T e = d + x;
        T f = e + x;
        T g = f + x;
        T h = g + x;
        T p = h + x;
        T q = p + x;
        T r = q + x;
        T s = r + x;
        T t = s + x;
        T u = t + x;
        for (int round = 0; round < rounds; round++)
        {
            a = T.MultiplyAdd(a, x, x);
            b = T.MultiplyAdd(b, x, x);
            p += x;
            q += x;
            c = T.MultiplyAdd(c, x, x);
            d = T.MultiplyAdd(d, x, x);
            r += x;
            s += x;
            e = T.MultiplyAdd(e, x, x);
            f = T.MultiplyAdd(f, x, x);
            t += x;
            u += x;
            g = T.MultiplyAdd(g, x, x);
            h = T.MultiplyAdd(h, x, x);
        }

        return T.Sum(a + b + c + d + e + f + g + h + p + q + r + s + t + u);
    }
}
