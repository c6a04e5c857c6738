namespace Ictus.Learning;

/// <summary>What happens when every score of at least <paramref name="Threshold"/> is called positive.</summary>
/// <param name="Threshold">A score; infinity at the first point, where nothing is called positive.</param>
/// <param name="FalsePositiveRate">One minus the specificity.</param>
/// <param name="TruePositiveRate">The sensitivity.</param>
public readonly record struct RocPoint(double Threshold, double FalsePositiveRate, double TruePositiveRate);

/// <summary>
/// The receiver operating characteristic: sensitivity against the false positive rate as the threshold falls.
/// </summary>
public sealed class RocCurve
{
    private RocCurve(IReadOnlyList<RocPoint> points, double area)
    {
        Points = points;
        Area = area;
    }

    /// <summary>
    /// From (0, 0) to (1, 1), one point for each distinct score. Empty without both positives and negatives.
    /// </summary>
    public IReadOnlyList<RocPoint> Points { get; }

    /// <summary>
    /// The area under the ROC curve: the chance that a positive scores above a negative, ties counting half.
    /// </summary>
    public double Area { get; }

    /// <summary>The curve of <paramref name="scores"/>, which are higher for positives.</summary>
    /// <exception cref="InputException">The lengths disagree, or a score is NaN.</exception>
    public static RocCurve Of(ReadOnlySpan<double> scores, ReadOnlySpan<bool> isPositive)
    {
        if (scores.Length != isPositive.Length || scores.Contains(double.NaN))
        {
            throw new InputException(
                DiagnosticCodes.InvalidValue,
                null,
                $"A ROC curve needs one score for each label, and no score may be NaN."
            );
        }

        double positives = isPositive.Count(true);
        double negatives = isPositive.Length - positives;
        if (positives == 0 || negatives == 0)
        {
            return new RocCurve([], double.NaN);
        }

        double[] sorted = scores.ToArray();
        bool[] truths = isPositive.ToArray();
        Array.Sort(sorted, truths);

        List<RocPoint> points = [new(double.PositiveInfinity, 0, 0)];
        double truePositives = 0;
        double falsePositives = 0;
        double area = 0;
        for (int i = sorted.Length - 1; i >= 0; )
        {
            double threshold = sorted[i];
            double truePositivesBefore = truePositives;
            double falsePositivesBefore = falsePositives;
            for (; i >= 0 && sorted[i] == threshold; i--)
            {
                if (truths[i])
                {
                    truePositives++;
                }
                else
                {
                    falsePositives++;
                }
            }

            // The trapezoid under the new segment, in counts.
            area += (falsePositives - falsePositivesBefore) * (truePositives + truePositivesBefore) / 2;
            points.Add(new RocPoint(threshold, falsePositives / negatives, truePositives / positives));
        }

        return new RocCurve(points.AsReadOnly(), area / (positives * negatives));
    }
}
