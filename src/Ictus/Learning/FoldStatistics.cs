namespace Ictus.Learning;

/// <summary>
/// Inference from the scores of repeated folds. Their training sets overlap, so the variance of their mean is not
/// s² / J but about s² (1 / J + tested rows / training rows), as Nadeau and Bengio 2003 found.
/// </summary>
internal static class FoldStatistics
{
    private const double SignificanceLevel = 0.05;
    private const double NormalCritical = 1.959963984540054;

    /// <summary>
    /// The two-sided p-value that the mean of <paramref name="differences"/>, one for each fold of each repeat, is
    /// zero.
    /// </summary>
    public static double PairedP(double[] differences, int folds)
    {
        double mean = differences.Average();
        if (mean == 0)
        {
            return 1;
        }

        double t = mean / StandardError(differences, folds);
        return Distributions.StudentTails(t, differences.Length - 1);
    }

    /// <summary>
    /// The 95% interval of <paramref name="accuracy"/>. Folds that all score alike would give it no width, so
    /// it is never narrower than Wilson's interval for so many <paramref name="rows"/>.
    /// </summary>
    public static (double Low, double High) Interval(double accuracy, double[] foldAccuracies, int folds, int rows)
    {
        double halfWidth =
            Distributions.StudentCritical(SignificanceLevel, foldAccuracies.Length - 1)
            * StandardError(foldAccuracies, folds);
        double zSquaredPerRow = NormalCritical * NormalCritical / rows;
        double wilsonCentre = (accuracy + (zSquaredPerRow / 2)) / (1 + zSquaredPerRow);
        double wilsonHalfWidth =
            Math.Sqrt((zSquaredPerRow * accuracy * (1 - accuracy)) + (zSquaredPerRow * zSquaredPerRow / 4))
            / (1 + zSquaredPerRow);
        return (
            Math.Max(0, Math.Min(accuracy - halfWidth, wilsonCentre - wilsonHalfWidth)),
            Math.Min(1, Math.Max(accuracy + halfWidth, wilsonCentre + wilsonHalfWidth))
        );
    }

    private static double StandardError(double[] scores, int folds)
    {
        double mean = scores.Average();
        double variance = scores.Sum(score => (score - mean) * (score - mean)) / (scores.Length - 1);
        return Math.Sqrt(variance * ((1.0 / scores.Length) + (1.0 / (folds - 1))));
    }
}
