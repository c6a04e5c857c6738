using System.Numerics;

namespace Ictus;

/// <summary>
/// Random numbers by xoshiro256++ (Blackman and Vigna 2021). Unlike <see cref="Random"/>, its sequence
/// is the same in every release of .NET, so a seed keeps its result.
/// </summary>
internal sealed class Rng
{
    private ulong s0,
        s1,
        s2,
        s3;
    private double spare = double.NaN;

    /// <summary>Each pair of <paramref name="seed"/> and <paramref name="stream"/> (a trial, tree or fold) gives its own sequence.</summary>
    public Rng(long seed, long stream = 0)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)stream;
        state = SplitMix(ref state);
        (s0, s1, s2, s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0,
            shifted = s1 << 17;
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
    public double Uniform(double low = 0, double high = 1) =>
        low + ((high - low) * (NextBits() >> 11) * (1.0 / (1L << 53)));

    /// <summary>A standard normal number, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spare))
        {
            (double result, spare) = (spare, double.NaN);
            return result;
        }

        double u,
            v,
            radius;
        do
        {
            (u, v) = (Uniform(-1, 1), Uniform(-1, 1));
            radius = (u * u) + (v * v);
        } while (radius is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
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

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
