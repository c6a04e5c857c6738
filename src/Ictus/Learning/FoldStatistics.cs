namespace Ictus.Learning;

/// <summary>
/// Inference from the scores of repeated folds. Their training sets overlap, so the variance of their mean is not
/// s² / J but about s² (1 / J + tested rows / training rows), as Nadeau and Bengio 2003 found.
/// </summary>
internal static class FoldStatistics
{
    private const double Tails = 0.05,
        NormalCritical = 1.959963984540054;

    /// <summary>The two-sided p-value that the mean of <paramref name="differences"/>, one for each fold of each repeat, is zero.</summary>
    public static double PairedP(double[] differences, int folds) =>
        differences.Average() is var mean and not 0
            ? Distributions.StudentTails(mean / StandardError(differences, folds), differences.Length - 1)
            : 1;

    /// <summary>
    /// The 95% interval of <paramref name="accuracy"/>. Folds that all score alike would give it no width, so
    /// it is never narrower than Wilson's interval for so many <paramref name="rows"/>.
    /// </summary>
    public static (double Low, double High) Interval(double accuracy, double[] ofFolds, int folds, int rows)
    {
        double reach = Distributions.StudentCritical(Tails, ofFolds.Length - 1) * StandardError(ofFolds, folds);
        double pull = NormalCritical * NormalCritical / rows,
            centre = (accuracy + (pull / 2)) / (1 + pull);
        double wilson = Math.Sqrt((pull * accuracy * (1 - accuracy)) + (pull * pull / 4)) / (1 + pull);
        return (
            Math.Max(0, Math.Min(accuracy - reach, centre - wilson)),
            Math.Min(1, Math.Max(accuracy + reach, centre + wilson))
        );
    }

    private static double StandardError(double[] scores, int folds)
    {
        double mean = scores.Average(),
            variance = scores.Sum(score => (score - mean) * (score - mean)) / (scores.Length - 1);
        return Math.Sqrt(variance * ((1.0 / scores.Length) + (1.0 / (folds - 1))));
    }
}
