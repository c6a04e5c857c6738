namespace Ictus.Learning;

/// <summary>What happens when every score of at least <paramref name="Threshold"/> is called positive.</summary>
/// <param name="Threshold">A score; infinity at the first point, where nothing is called positive.</param>
/// <param name="FalsePositiveRate">One minus the specificity.</param>
/// <param name="TruePositiveRate">The sensitivity.</param>
public readonly record struct RocPoint(double Threshold, double FalsePositiveRate, double TruePositiveRate);

/// <summary>The receiver operating characteristic: sensitivity against false alarms as the threshold falls.</summary>
public sealed class RocCurve
{
    private RocCurve(IReadOnlyList<RocPoint> points, double area) => (Points, Area) = (points, area);

    /// <summary>From (0, 0) to (1, 1), one point for each distinct score. Empty without both positives and negatives.</summary>
    public IReadOnlyList<RocPoint> Points { get; }

    /// <summary>The area under the ROC curve: the chance that a positive scores above a negative, ties counting half.</summary>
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

        double positives = isPositive.Count(true),
            negatives = isPositive.Length - positives;
        if (positives == 0 || negatives == 0)
        {
            return new RocCurve([], double.NaN);
        }

        double[] sorted = scores.ToArray();
        bool[] truths = isPositive.ToArray();
        Array.Sort(sorted, truths);

        List<RocPoint> points = [new(double.PositiveInfinity, 0, 0)];
        double hits = 0,
            alarms = 0,
            wins = 0;
        for (int i = sorted.Length - 1; i >= 0; )
        {
            (double threshold, double hitsBefore, double alarmsBefore) = (sorted[i], hits, alarms);
            for (; i >= 0 && sorted[i] == threshold; i--)
            {
                (truths[i] ? ref hits : ref alarms)++;
            }

            wins += (alarms - alarmsBefore) * (hits + hitsBefore) / 2;
            points.Add(new RocPoint(threshold, alarms / negatives, hits / positives));
        }

        return new RocCurve(points.AsReadOnly(), wins / (positives * negatives));
    }
}
