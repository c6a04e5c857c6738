using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>
/// The first four moments of a series. <paramref name="Sigma"/> has the divisor N; where it is 0 the higher two are
/// NaN.
/// </summary>
internal readonly record struct Moments(int Count, double Mean, double Sigma, double Skewness, double Kurtosis)
{
    /// <summary>The standard deviation with divisor N − 1.</summary>
    public double Std => Sigma * Math.Sqrt(Count / (Count - 1.0));

    /// <summary>A σ of at most <paramref name="rounding"/> counts as none.</summary>
    public static Moments Of(ReadOnlySpan<double> x, double rounding)
    {
        // Measuring from the first value takes a large offset out exactly, before anything is summed.
        double pivot = x[0];
        double n = x.Length;
        double shift = Lanewise.Sum(new Deviation(pivot), x) / n;
        double variance = Lanewise.Sum(new Square(pivot, shift), x) / n;
        double sigma = Math.Sqrt(variance);
        double mean = pivot + shift;
        if (sigma <= rounding)
        {
            return new Moments(x.Length, mean, 0, double.NaN, double.NaN);
        }

        double skewness = Lanewise.Sum(new Cube(pivot, shift), x) / n / (variance * sigma);
        double kurtosis = Lanewise.Sum(new FourthPower(pivot, shift), x) / n / (variance * variance);
        return new Moments(x.Length, mean, sigma, skewness, kurtosis);
    }

    private readonly struct Deviation(double pivot) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T b, T c)
            where T : unmanaged, ILanes<T> => x - T.Broadcast(pivot);
    }

    private readonly struct Square(double pivot, double shift) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T deviation = x - T.Broadcast(pivot) - T.Broadcast(shift);
            return deviation * deviation;
        }
    }

    private readonly struct Cube(double pivot, double shift) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T b, T c)
            where T : unmanaged, ILanes<T> =>
            new Square(pivot, shift).Of(x, b, c) * (x - T.Broadcast(pivot) - T.Broadcast(shift));
    }

    private readonly struct FourthPower(double pivot, double shift) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T square = new Square(pivot, shift).Of(x, b, c);
            return square * square;
        }
    }
}
