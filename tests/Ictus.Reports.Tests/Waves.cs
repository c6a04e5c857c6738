using Ictus.Signals;

namespace Ictus.Reports.Tests;

/// <summary>Signals whose figures are known beforehand.</summary>
internal static class Waves
{
    public const string Hostile = "</script><b>&\"x";

    public static Signal Of(
        double seconds,
        double rateHz,
        Func<double, double> at,
        string label = "Cz",
        string unit = "µV"
    ) =>
        new(Enumerable.Range(0, (int)(seconds * rateHz)).Select(i => at(i / rateHz)).ToArray(), rateHz)
        {
            Label = label,
            Unit = unit,
        };

    public static double Sine(double hertz, double seconds) => Math.Sin(Math.Tau * hertz * seconds);

    public static Signal Noise(double seconds, double rateHz, string label, int seed)
    {
        var random = new Random(seed);
        return Of(seconds, rateHz, _ => 40 * (random.NextDouble() - 0.5), label);
    }
}
