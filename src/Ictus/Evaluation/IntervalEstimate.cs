namespace Ictus.Evaluation;

/// <summary>A figure with its 95% confidence interval. All three are NaN where it is undefined.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">Its upper end.</param>
public readonly record struct IntervalEstimate(double Value, double Low, double High)
{
    private const double NormalCritical = 1.959963984540054;
    private const double Tail = 0.025;
    private const int Resamples = 2000;

    /// <summary>Wilson's interval of a share of <paramref name="count"/> trials.</summary>
    internal static IntervalEstimate Wilson(double share, long count)
    {
        double weight = NormalCritical * NormalCritical / count;
        double centre = (share + (weight / 2)) / (1 + weight);
        double halfWidth = Math.Sqrt((weight * share * (1 - share)) + (weight * weight / 4)) / (1 + weight);

        // Rounding must not put a share of 0 or 1 outside its own interval.
        return new IntervalEstimate(share, share == 0 ? 0 : centre - halfWidth, share == 1 ? 1 : centre + halfWidth);
    }

    /// <summary>The exact Poisson interval of the rate a day of <paramref name="count"/> events.</summary>
    internal static IntervalEstimate PerDay(long count, double hours)
    {
        var rate = new AlarmRate((int)count, hours);
        return new IntervalEstimate(rate.PerDay, rate.Low, rate.High);
    }

    /// <summary>
    /// Widens the interval to hold the percentile bootstrap interval of the mean of the finite
    /// <paramref name="values"/>. The bootstrap alone has no width if there is one value, or if all are the same.
    /// </summary>
    internal IntervalEstimate WithBootstrap(IEnumerable<double> values, int seed)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        if (finite.Length < 2)
        {
            return this;
        }

        var rng = new Rng(seed);
        double[] means = new double[Resamples];
        for (int resample = 0; resample < Resamples; resample++)
        {
            means[resample] = finite.Average(_ => finite[rng.Next(finite.Length)]);
        }

        Array.Sort(means);
        int outside = (int)(Tail * Resamples);
        return this with { Low = Math.Min(Low, means[outside]), High = Math.Max(High, means[^(outside + 1)]) };
    }
}
