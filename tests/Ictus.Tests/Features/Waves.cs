using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Tests.Features;

/// <summary>Signals for the tests of features.</summary>
internal static class Waves
{
    public const double RateHz = 256;

    public static double Measure(this double[] x, string feature) =>
        Feature.Named(feature).Compute(new Signal(x, RateHz));

    /// <summary>Eight seconds of a function of time.</summary>
    public static double[] Of(Func<double, double> wave) =>
        [.. Enumerable.Range(0, 2048).Select(i => wave(i / RateHz))];

    public static double[] Tone(double hz, double amplitude = 1) => Of(t => amplitude * Math.Cos(Math.Tau * hz * t));

    /// <summary>x[k] = <paramref name="memory"/> · x[k − 1] + noise of σ = 10.</summary>
    public static double[] Noise(int length, int seed, double memory = 0.8)
    {
        var rng = new Rng(seed);
        double last = 0;
        return [.. Enumerable.Range(0, length).Select(_ => last = (memory * last) + (10 * rng.Normal()))];
    }
}
