using System.Numerics.Tensors;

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

    public static Outcome Iqr(Analysis a) => a.IsFlat ? 0 : (a.Ranking.Quantile(0.75) - a.Ranking.Quantile(0.25)) * a.Unit;

    public static Outcome ExponentialEnergy(Analysis a)
    {
        if (a.IsFlat)
        {
            return Outcome.Flat;
        }

        using var terms = new Rented<double>(a.Length);
        TensorPrimitives.Multiply(a.Samples, a.Samples, terms.Span);
        TensorPrimitives.Multiply(terms.Span, -1 / (a.Moments.Sigma * a.Moments.Sigma), terms.Span);
        TensorPrimitives.Exp(terms.Span, terms.Span);
        return Lanewise.Sum(terms.Span);
    }
}
