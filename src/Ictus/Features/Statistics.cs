using System.Runtime.CompilerServices;

namespace Ictus.Features;

/// <summary>Features of the samples' distribution, in which their order plays no part.</summary>
internal static class Statistics
{
    public static FeatureValue Mean(Analysis analysis) => analysis.Moments.Mean * analysis.Unit;

    public static FeatureValue Energy(Analysis analysis) =>
        Lanewise.Dot(analysis.Samples, analysis.Samples) * analysis.Unit * analysis.Unit;

    public static FeatureValue Std(Analysis analysis) =>
        analysis.Length < 2 ? FeatureValue.TooShort : analysis.Moments.Std * analysis.Unit;

    public static FeatureValue Cov(Analysis analysis)
    {
        if (analysis.Length < 2)
        {
            return FeatureValue.TooShort;
        }

        if (Math.Abs(analysis.Moments.Mean) <= analysis.Rounding)
        {
            return FeatureValue.Undefined("the mean is zero");
        }

        return analysis.Moments.Std / analysis.Moments.Mean;
    }

    public static FeatureValue Skewness(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : analysis.Moments.Skewness;

    public static FeatureValue Kurtosis(Analysis analysis) =>
        analysis.IsFlat ? FeatureValue.Flat : analysis.Moments.Kurtosis;

    public static FeatureValue Iqr(Analysis analysis) =>
        analysis.IsFlat ? 0 : (analysis.Ranking.Quantile(0.75) - analysis.Ranking.Quantile(0.25)) * analysis.Unit;

    public static FeatureValue ExponentialEnergy(Analysis analysis) =>
        analysis.IsFlat
            ? FeatureValue.Flat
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
