using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>The first four moments of a series. <paramref name="Sigma"/> has the divisor N; where it is 0 the higher two are NaN.</summary>
internal readonly record struct Moments(int Count, double Mean, double Sigma, double Skewness, double Kurtosis)
{
    /// <summary>The standard deviation with divisor N − 1.</summary>
    public double Std => Sigma * Math.Sqrt(Count / (Count - 1.0));

    /// <summary>A σ of at most <paramref name="rounding"/> counts as none.</summary>
    public static Moments Of(ReadOnlySpan<double> x, double rounding)
    {
        // Measuring from the first value takes a large offset out exactly, before anything is summed.
        double pivot = x[0],
            n = x.Length;
        double shift = Lanewise.Sum(new Deviation(pivot), x) / n;
        double variance = Lanewise.Sum(new Square(pivot, shift), x) / n,
            sigma = Math.Sqrt(variance);
        return sigma <= rounding
            ? new(x.Length, pivot + shift, 0, double.NaN, double.NaN)
            : new(
                x.Length,
                pivot + shift,
                sigma,
                Lanewise.Sum(new Cube(pivot, shift), x) / n / (variance * sigma),
                Lanewise.Sum(new Fourth(pivot, shift), x) / n / (variance * variance)
            );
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

    private readonly struct Fourth(double pivot, double shift) : ITerm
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
