namespace Ictus.Learning;

/// <summary>An accuracy, or a difference of two, with what a t-test needs.</summary>
/// <param name="Mean">Its value over all rows.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Degrees">The degrees of freedom of that error; 0 if there was only one part to judge it by.</param>
/// <param name="Rows">The number of different rows that were tested.</param>
internal readonly record struct Estimate(double Mean, double StandardError, int Degrees, int Rows)
{
    private const double SignificanceLevel = 0.05;
    private const double NormalCritical = 1.959963984540054;

    /// <summary>The two-sided p-value that a difference is zero; NaN without degrees of freedom.</summary>
    public double P
    {
        get
        {
            if (Degrees < 1)
            {
                return double.NaN;
            }

            return Mean == 0 ? 1 : Distributions.StudentTails(Mean / DifferenceError, Degrees);
        }
    }

    /// <summary>Half of a difference's 95% interval, which excludes zero if <see cref="P"/> is below 0.05.</summary>
    public double DifferenceHalfWidth => Degrees < 1 ? double.NaN : Critical * DifferenceError;

    private double Critical => Distributions.StudentCritical(SignificanceLevel, Degrees);

    // Folds that all differ by the same amount do so by luck. The error is then McNemar's, for the fewest rows on
    // which the two can disagree.
    private double DifferenceError => StandardError > 1e-12 ? StandardError : Math.Sqrt(Math.Abs(Mean) / Rows);

    /// <summary>
    /// The 95% interval of an accuracy. Folds that all score alike would give it no width, so it is never narrower
    /// than Wilson's interval for the rows.
    /// </summary>
    public (double Low, double High) AccuracyInterval()
    {
        double halfWidth = Degrees < 1 ? 0 : Critical * StandardError;
        double zSquaredPerRow = NormalCritical * NormalCritical / Rows;
        double wilsonCentre = (Mean + (zSquaredPerRow / 2)) / (1 + zSquaredPerRow);
        double wilsonHalfWidth =
            Math.Sqrt((zSquaredPerRow * Mean * (1 - Mean)) + (zSquaredPerRow * zSquaredPerRow / 4))
            / (1 + zSquaredPerRow);
        return (
            Math.Max(0, Math.Min(Mean - halfWidth, wilsonCentre - wilsonHalfWidth)),
            Math.Min(1, Math.Max(Mean + halfWidth, wilsonCentre + wilsonHalfWidth))
        );
    }
}
