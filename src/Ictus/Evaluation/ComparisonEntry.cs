using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>One recipe with one classifier, and how it compares with the best of a <see cref="Comparison"/>.</summary>
public sealed class ComparisonEntry
{
    internal ComparisonEntry(string name, CrossValidationResult result, CrossValidationResult best)
    {
        Name = name;
        Result = result;
        int folds = result.Folds.Count / result.Repeats;
        double[] accuracies = [.. result.Folds.Select(fold => fold.Metrics.Accuracy)];
        (AccuracyLow, AccuracyHigh) = FoldStatistics.Interval(
            result.Metrics.Accuracy,
            accuracies,
            folds,
            result.Table.Rows.Count
        );
        Difference = result.Metrics.Accuracy - best.Metrics.Accuracy;
        double[] differences = [.. accuracies.Zip(best.Folds, (accuracy, fold) => accuracy - fold.Metrics.Accuracy)];
        P = result == best ? double.NaN : FoldStatistics.PairedP(differences, folds);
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

    /// <summary>
    /// The two-sided p-value of the paired t-test against the best, corrected for overlapping training sets (Nadeau and
    /// Bengio 2003); NaN for the best itself. It is not adjusted for the number of entries.
    /// </summary>
    public double P { get; }
}
