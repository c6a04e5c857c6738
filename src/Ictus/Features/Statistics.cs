namespace Ictus.Features;

/// <summary>Features of the samples' distribution, in which their order plays no part.</summary>
internal static class Statistics
{
    public static FeatureValue Mean(Analysis analysis) => analysis.Moments.Mean * analysis.Unit;

    public static FeatureValue Energy(Analysis analysis) =>
        Lanewise.Dot(analysis.Samples, analysis.Samples) * analysis.Unit * analysis.Unit;

    public static FeatureValue Rms(Analysis analysis) =>
        Math.Sqrt(Lanewise.Dot(analysis.Samples, analysis.Samples) / analysis.Length) * analysis.Unit;

    public static FeatureValue Variance(Analysis analysis) => Math.Pow(analysis.Moments.Sigma * analysis.Unit, 2);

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
}
