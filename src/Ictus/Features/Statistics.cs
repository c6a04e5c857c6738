using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the samples' distribution, in which their order plays no part.</summary>
internal static class Statistics
{
    public static Outcome Mean(Analysis a) => a.Moments.Mean * a.Unit;

    public static Outcome Energy(Analysis a) => Lanewise.Dot(a.Samples, a.Samples) * a.Unit * a.Unit;

    public static Outcome Std(Analysis a) => a.Length < 2 ? Outcome.TooShort : a.Moments.Std * a.Unit;

    public static Outcome Cov(Analysis a) =>
        a.Length < 2 ? Outcome.TooShort
        : Math.Abs(a.Moments.Mean) <= a.Rounding ? Outcome.Undefined("the mean is zero")
        : a.Moments.Std / a.Moments.Mean;

    public static Outcome Skewness(Analysis a) => a.IsFlat ? Outcome.Flat : a.Moments.Skewness;

    public static Outcome Kurtosis(Analysis a) => a.IsFlat ? Outcome.Flat : a.Moments.Kurtosis;

    public static Outcome Iqr(Analysis a) =>
        a.IsFlat ? 0 : (a.Ranking.Quantile(0.75) - a.Ranking.Quantile(0.25)) * a.Unit;

    public static Outcome ExponentialEnergy(Analysis a) =>
        a.IsFlat ? Outcome.Flat : Lanewise.Sum(new Bell(-1 / (a.Moments.Sigma * a.Moments.Sigma)), a.Samples);

    /// <summary>e to the power of weight × x², or zero where that underflows.</summary>
    private readonly struct Bell(double weight) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T b, T c)
            where T : unmanaged, ILanes<T>
        {
            T exponent = x * x * T.Broadcast(weight),
                least = T.Broadcast(Exponential.Least);
            return T.LessOrEqual(least, exponent) & Exponential.Of(T.Max(exponent, least));
        }
    }
}
