using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>One recipe with one classifier, and how it compares with the best of a <see cref="Comparison"/>.</summary>
public sealed class ComparisonEntry
{
    internal ComparisonEntry(string name, CrossValidationResult result, CrossValidationResult best)
    {
        Name = name;
        Result = result;
        AccuracyLow = result.AccuracyLow;
        AccuracyHigh = result.AccuracyHigh;
        Difference = result.Metrics.Accuracy - best.Metrics.Accuracy;
        if (result == best)
        {
            return;
        }

        int[][] differences =
        [
            .. result.Hits().Zip(best.Hits(), (own, bests) => own.Zip(bests, (a, b) => a - b).ToArray()),
        ];
        Estimate estimate = result.EstimateMean(differences);
        DifferenceLow = Math.Max(-1, Difference - estimate.DifferenceHalfWidth);
        DifferenceHigh = Math.Min(1, Difference + estimate.DifferenceHalfWidth);
        P = estimate.P;
    }

    /// <summary>The recipe and the classifier, as in <c>akbari-ewt + knn</c>.</summary>
    public string Name { get; }

    /// <summary>Its cross-validation.</summary>
    public CrossValidationResult Result { get; }

    /// <summary>The lower end of the 95% interval of its accuracy.</summary>
    public double AccuracyLow { get; }

    /// <summary>The upper end of that interval.</summary>
    public double AccuracyHigh { get; }

    /// <summary>Its accuracy minus the best one: zero or less.</summary>
    public double Difference { get; }

    /// <summary>The lower end of the 95% interval of that difference; NaN where <see cref="P"/> is.</summary>
    public double DifferenceLow { get; } = double.NaN;

    /// <summary>The upper end of that interval.</summary>
    public double DifferenceHigh { get; } = double.NaN;

    /// <summary>
    /// The two-sided p-value of the paired t-test of <see cref="Difference"/>, corrected for overlapping training sets
    /// (Nadeau and Bengio 2003). It is not adjusted for the number of entries. It is NaN for the best itself, and for
    /// a test set of one patient.
    /// </summary>
    public double P { get; } = double.NaN;
}
