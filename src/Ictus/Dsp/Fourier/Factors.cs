namespace Ictus.Dsp;

/// <summary>The arithmetic of lengths: which ones have a fast transform, and how they split.</summary>
internal static class Factors
{
    /// <summary>
    /// The largest prime that is transformed by its definition, at a cost that grows with its square.
    /// </summary>
    public const int LargestRadix = 31;

    /// <summary>The prime factors, least first, each as often as it divides.</summary>
    public static List<int> Primes(int n)
    {
        List<int> primes = [];
        for (int p = 2; p <= n / p; p++)
        {
            for (; n % p == 0; n /= p)
            {
                primes.Add(p);
            }
        }

        if (n > 1)
        {
            primes.Add(n);
        }

        return primes;
    }

    /// <summary>
    /// The radices of a smooth length in few passes. The largest comes last, where a pass needs no twiddles.
    /// </summary>
    public static List<int> Radices(int n)
    {
        List<int> radices = Primes(n);
        int twos = radices.RemoveAll(prime => prime == 2);
        for (; twos % 3 != 0 && radices.Remove(3); twos--)
        {
            radices.Add(6);
        }

        while (twos > 0)
        {
            int taken = twos == 4 ? 2 : Math.Min(twos, 3);
            radices.Add(1 << taken);
            twos -= taken;
        }

        radices.Sort();
        return radices;
    }

    /// <summary>Whether every prime factor is a radix.</summary>
    public static bool IsSmooth(int n, int largestRadix = LargestRadix) => n == 1 || Primes(n)[^1] <= largestRadix;

    /// <summary>Whether <see cref="ColumnFft{TLanes}"/> takes this length.</summary>
    public static bool FitsColumn(int n) => IsSmooth(n) || (Primes(n).Count == 1 && IsSmooth(n - 1));

    /// <summary>
    /// The squarest grid of <paramref name="n"/> cells whose sides both fit, with the shorter side first; null if there
    /// is none.
    /// </summary>
    public static (int Rows, int Columns)? SquarestGrid(int n, int multipleOf = 1)
    {
        for (int rows = (int)Math.Sqrt(n) / multipleOf * multipleOf; rows > 0; rows -= multipleOf)
        {
            if (n % rows == 0 && n / rows % multipleOf == 0 && FitsColumn(rows) && FitsColumn(n / rows))
            {
                return (rows, n / rows);
            }
        }

        return null;
    }

    /// <summary>
    /// The least length from <paramref name="least"/> on that is <paramref name="unit"/> times a product of 2, 3 and 5.
    /// </summary>
    public static int NextFast(int least, int unit)
    {
        int units = ((least - 1) / unit) + 1;
        while (!IsSmooth(units, 5))
        {
            units++;
        }

        return units * unit;
    }

    /// <summary>
    /// The powers 1, g, g² … of a primitive root g, which run through 1 … <paramref name="prime"/> − 1.
    /// </summary>
    public static int[] GeneratorPowers(int prime)
    {
        var powers = new int[prime - 1];
        for (long generator = 2; ; generator++)
        {
            int count = 0;
            long power = 1;
            do
            {
                powers[count] = (int)power;
                count++;
                power = power * generator % prime;
            } while (power != 1);

            if (count == powers.Length)
            {
                return powers;
            }
        }
    }
}
