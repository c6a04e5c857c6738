using Ictus.Signals;

namespace Ictus.Testing;

/// <summary>Small signals whose features are known in closed form, and data sets that any recipe can learn.</summary>
internal static class Toy
{
    public static Signal Tone(
        double hz,
        double amplitude = 1,
        double rateHz = 200,
        double seconds = 4,
        string label = "",
        double noise = 0,
        int seed = 0
    )
    {
        var rng = new Rng(seed);
        double[] samples =
        [
            .. Enumerable
                .Range(0, (int)(seconds * rateHz))
                .Select(i => (amplitude * Math.Sin(2 * Math.PI * hz * i / rateHz)) + (noise * rng.Normal())),
        ];
        return new Signal(samples, rateHz) { Label = label };
    }

    public static Signal Ramp(int length, double? rateHz, string label = "") =>
        new(Enumerable.Range(0, length).Select(i => (double)i).ToArray(), rateHz) { Label = label };

    /// <summary>"calm" is a weak 10 Hz rhythm and "fit" a strong 3 Hz one, both in noise.</summary>
    public static Dataset Rhythms(int perClass = 12, double rateHz = 200) =>
        new([
            .. Enumerable
                .Range(0, 2 * perClass)
                .Select(i =>
                    i < perClass
                        ? new Segment($"calm{i}", "calm", Tone(10, 20 + i, rateHz, noise: 5, seed: i))
                        : new Segment($"fit{i}", "fit", Tone(3, 200 + i, rateHz, noise: 5, seed: i))
                ),
        ]);
}
