using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the samples' distribution, in which their order plays no part.</summary>
internal static class Statistics
{
    public static Outcome Mean(Analysis analysis) => analysis.Moments.Mean * analysis.Unit;

    public static Outcome Energy(Analysis analysis) =>
        Lanewise.Dot(analysis.Samples, analysis.Samples) * analysis.Unit * analysis.Unit;

    public static Outcome Std(Analysis analysis) =>
        analysis.Length < 2 ? Outcome.TooShort : analysis.Moments.Std * analysis.Unit;

    public static Outcome Cov(Analysis analysis)
    {
        if (analysis.Length < 2)
        {
            return Outcome.TooShort;
        }

        if (Math.Abs(analysis.Moments.Mean) <= analysis.Rounding)
        {
            return Outcome.Undefined("the mean is zero");
        }

        return analysis.Moments.Std / analysis.Moments.Mean;
    }

    public static Outcome Skewness(Analysis analysis) => analysis.IsFlat ? Outcome.Flat : analysis.Moments.Skewness;

    public static Outcome Kurtosis(Analysis analysis) => analysis.IsFlat ? Outcome.Flat : analysis.Moments.Kurtosis;

    public static Outcome Iqr(Analysis analysis) =>
        analysis.IsFlat ? 0 : (analysis.Ranking.Quantile(0.75) - analysis.Ranking.Quantile(0.25)) * analysis.Unit;

    public static Outcome ExponentialEnergy(Analysis analysis) =>
        analysis.IsFlat
            ? Outcome.Flat
            : Lanewise.Sum(new Gaussian(-1 / (analysis.Moments.Sigma * analysis.Moments.Sigma)), analysis.Samples);

    /// <summary>e to the power of weight × x², or zero where that underflows.</summary>
    private readonly struct Gaussian(double weight) : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x, T unused1, T unused2)
            where T : unmanaged, ILanes<T>
        {
            T exponent = x * x * T.Broadcast(weight);
            T lowest = T.Broadcast(Exponential.Least);
            return T.LessOrEqual(lowest, exponent) & Exponential.Of(T.Max(exponent, lowest));
        }
    }
}
