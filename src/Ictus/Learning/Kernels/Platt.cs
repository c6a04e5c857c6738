namespace Ictus.Learning;

/// <summary>
/// Platt's sigmoid P = 1 / (1 + exp(−a f)) of a decision f. It has no offset and a is positive, so that
/// the more probable class is always the one that the machine decides for.
/// </summary>
internal static class Platt
{
    private const double MinSlope = 1e-3;
    private const double MaxSlope = 1e3;
    private const double SlopeWithoutData = 2;

    /// <summary>
    /// The a of greatest likelihood, for decisions on held-out rows whose classes are <paramref name="signs"/>.
    /// </summary>
    public static double Slope(double[] decisions, double[] signs, double[] weights)
    {
        if (decisions.Length == 0)
        {
            return SlopeWithoutData;
        }

        // Targets short of 0 and 1 keep the slope finite when the classes are separated.
        double positives = signs.Count(sign => sign > 0);
        double negatives = signs.Length - positives;
        double[] targets = Array.ConvertAll(signs, sign =>
            sign > 0 ? (positives + 1) / (positives + 2) : 1 / (negatives + 2)
        );

        // The loss is convex, so its derivative changes sign once.
        double low = MinSlope;
        double high = MaxSlope;
        while (high > low * 1.001)
        {
            double slope = Math.Sqrt(low * high);
            double derivative = 0;
            for (int i = 0; i < decisions.Length; i++)
            {
                derivative += weights[i] * decisions[i] * (Probability.Logistic(slope * decisions[i]) - targets[i]);
            }

            if (derivative < 0)
            {
                low = slope;
            }
            else
            {
                high = slope;
            }
        }

        return low;
    }
}
