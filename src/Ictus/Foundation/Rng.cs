using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ictus;

/// <summary>
/// Random numbers by xoshiro256++ (Blackman and Vigna 2021). Unlike <see cref="Random"/>, its sequence
/// is the same in every release of .NET, so a seed keeps its result.
/// </summary>
internal sealed class Rng
{
    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    // The polar method gives normal numbers in pairs. This is the second, or NaN once it has been used.
    private double spare = double.NaN;

    /// <summary>Each pair of a seed and a stream (a trial, tree or fold) gives its own sequence.</summary>
    public Rng(long seed, long stream = 0)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)stream;
        state = SplitMix(ref state);
        s0 = SplitMix(ref state);
        s1 = SplitMix(ref state);
        s2 = SplitMix(ref state);
        s3 = SplitMix(ref state);
    }

    /// <summary>The numbers that <see cref="Normal"/> gives first for a seed and a stream, faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillNormal(long seed, long stream, Span<double> normals)
    {
        // The points are drawn first, and one that is rejected is overwritten, so no branch depends on chance.
        var rng = new Rng(seed, stream);
        int paired = normals.Length & ~1;
        for (int i = 0; i < paired; )
        {
            double u = rng.Uniform(-1, 1);
            double v = rng.Uniform(-1, 1);
            normals[i] = u;
            normals[i + 1] = v;
            double squaredRadius = (u * u) + (v * v);
            i += 2 * Convert.ToInt32((squaredRadius < 1) & (squaredRadius > 0));
        }

        for (int i = 0; i < paired; i += 2)
        {
            double scale = PolarScale((normals[i] * normals[i]) + (normals[i + 1] * normals[i + 1]));
            normals[i] *= scale;
            normals[i + 1] *= scale;
        }

        if (paired < normals.Length)
        {
            normals[paired] = rng.Normal();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>A whole number from 0 up to but not including <paramref name="bound"/>.</summary>
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>A number from <paramref name="low"/> up to but not including <paramref name="high"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform(double low = 0, double high = 1) =>
        low + ((high - low) * (NextBits() >> 11) * (1.0 / (1L << 53)));

    /// <summary>A standard normal number, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spare))
        {
            double result = spare;
            spare = double.NaN;
            return result;
        }

        double u;
        double v;
        double squaredRadius;
        do
        {
            u = Uniform(-1, 1);
            v = Uniform(-1, 1);
            squaredRadius = (u * u) + (v * v);
        } while (squaredRadius is >= 1 or 0);

        double scale = PolarScale(squaredRadius);
        spare = v * scale;
        return u * scale;
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PolarScale(double squaredRadius) => Math.Sqrt(-2 * Math.Log(squaredRadius) / squaredRadius);

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        ulong z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
