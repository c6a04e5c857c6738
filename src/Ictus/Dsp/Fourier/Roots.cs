namespace Ictus.Dsp;

/// <summary>The roots of unity exp(−2πi k / n).</summary>
internal static class Roots
{
    public static (double Re, double Im) At(long k, long n)
    {
        (double sin, double cos) = double.SinCosPi(2.0 * (k % n) / n);
        return (cos, -sin);
    }

    /// <summary>The roots for k below <paramref name="count"/>, as two arrays.</summary>
    public static (double[] Re, double[] Im) First(int count, long n)
    {
        double[] re = new double[count];
        double[] im = new double[count];
        for (int k = 0; k < count; k++)
        {
            (re[k], im[k]) = At(k, n);
        }

        return (re, im);
    }

    /// <summary>The roots for the given powers, each real part followed by its imaginary part.</summary>
    public static double[] Interleaved(int count, long n, Func<int, long> power)
    {
        var pairs = new double[2 * count];
        for (int i = 0; i < count; i++)
        {
            (pairs[2 * i], pairs[(2 * i) + 1]) = At(power(i), n);
        }

        return pairs;
    }
}
