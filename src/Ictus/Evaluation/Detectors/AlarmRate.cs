using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>False alarms, and the searched background that they were counted in.</summary>
/// <param name="Count">By SzCORE's rule: events under 90 s apart are one, and none near a seizure is false.</param>
/// <param name="BackgroundHours">The time in which an alarm would have been false.</param>
public sealed record AlarmRate(int Count, double BackgroundHours)
{
    private const double Tail = 0.025;

    /// <summary>The alarms in 24 hours; NaN without background.</summary>
    public double PerDay => ToDay(Count);

    /// <summary>The lower end of the exact 95% Poisson interval of <see cref="PerDay"/>.</summary>
    public double Low => ToDay(Count == 0 ? 0 : MeanWithTail(Count, 1 - Tail));

    /// <summary>Its upper end. Alarms cluster in some people, so the true interval is wider.</summary>
    public double High => ToDay(MeanWithTail(Count + 1, Tail));

    internal static AlarmRate Sum(IEnumerable<AlarmRate> parts) =>
        parts.Aggregate(new AlarmRate(0, 0), (sum, part) =>
            new AlarmRate(sum.Count + part.Count, sum.BackgroundHours + part.BackgroundHours)
        );

    // The Poisson mean under which fewer than `count` events have this probability (Garwood 1936), by bisection.
    private static double MeanWithTail(int count, double probability)
    {
        double low = 0;
        double high = 10 + (3.0 * count);
        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            if (Distributions.ChiSquaredTail(2 * middle, 2 * count) > probability)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private double ToDay(double count) => BackgroundHours > 0 ? count * 24 / BackgroundHours : double.NaN;
}
