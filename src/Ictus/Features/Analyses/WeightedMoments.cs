using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>The mean, variance and standardised third moment of values that have weights.</summary>
internal readonly record struct WeightedMoments(double Mean, double Variance, double Skewness)
{
    public static WeightedMoments Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        double total = Lanewise.Sum(weights);
        double mean = Lanewise.Dot(values, weights) / total;
        double variance = Lanewise.Sum(new Square(mean), values, weights) / total;
        double skewness = Lanewise.Sum(new Cube(mean), values, weights) / total / (variance * Math.Sqrt(variance));
        return new WeightedMoments(mean, variance, skewness);
    }

    private readonly struct Square(double mean) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T value, T weight, T c)
            where T : unmanaged, ILanes<T> => (value - T.Broadcast(mean)) * (value - T.Broadcast(mean)) * weight;
    }

    private readonly struct Cube(double mean) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T value, T weight, T c)
            where T : unmanaged, ILanes<T> => new Square(mean).Of(value, weight, c) * (value - T.Broadcast(mean));
    }
}
