using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Generates scalp EEG: an awake adult's background with alpha and blinks, and if asked a seizure over the left
/// temporal lobe. It is for demonstrations, tests and benchmarks.
/// </summary>
public static class SyntheticEeg
{
    // The 10-20 system seen from above: x to the right ear, y to the nose.
    private static readonly (string Label, double X, double Y)[] Electrodes =
    [
        ("Fp1", -0.31, 0.95),
        ("F3", -0.42, 0.52),
        ("C3", -0.5, 0),
        ("P3", -0.42, -0.52),
        ("O1", -0.31, -0.95),
        ("F7", -0.81, 0.59),
        ("T7", -1, 0),
        ("P7", -0.81, -0.59),
        ("Fz", 0, 0.5),
        ("Cz", 0, 0),
        ("Pz", 0, -0.5),
        ("Fp2", 0.31, 0.95),
        ("F4", 0.42, 0.52),
        ("C4", 0.5, 0),
        ("P4", 0.42, -0.52),
        ("O2", 0.31, -0.95),
        ("F8", 0.81, 0.59),
        ("T8", 1, 0),
        ("P8", 0.81, -0.59),
    ];

    /// <summary>The 19 referential channels of the 10-20 system, in µV.</summary>
    /// <param name="seconds">The length.</param>
    /// <param name="seizure">The time of the seizure; null for none.</param>
    /// <param name="seed">The same seed gives the same samples.</param>
    /// <param name="rateHz">The sampling rate.</param>
    public static IReadOnlyList<Signal> Generate(
        double seconds,
        Interval? seizure = null,
        int seed = 0,
        double rateHz = 256
    )
    {
        OptionException.ThrowIfNotPositive("rate", rateHz);
        OptionException.ThrowIfOutside(nameof(seconds), seconds, 0, Limits.SamplesHeld / (rateHz * Electrodes.Length));
        int length = (int)Math.Round(seconds * rateHz);
        double[][] channels = [.. Electrodes.Select(_ => new double[length])];
        double[] source = new double[length];
        var rng = new Rng(seed);

        void Spread(double x, double y, double radius)
        {
            foreach (((_, double ex, double ey), double[] channel) in Electrodes.Zip(channels))
            {
                double distance = double.Hypot(ex - x, ey - y) / radius;
                TensorPrimitives.MultiplyAdd(source, Math.Exp(-distance * distance), channel, channel);
            }

            Array.Clear(source);
        }

        foreach ((_, double x, double y) in Electrodes)
        {
            Waves.AddPinkNoise(source, rateHz, 9, rng);
            Spread(x, y, 0.45);
        }

        foreach (double x in (double[])[-0.3, 0.3])
        {
            Waves.AddResonance(source, rateHz, 10, 1, 12, rng);
            Spread(x, -0.9, 0.6);
        }

        for (double at = rng.Uniform(2, 10); at < seconds; at += rng.Uniform(3, 15))
        {
            Waves.AddBump(source, rateHz, at, 0.1, 0.22, rng.Uniform(90, 150));
        }

        Spread(0, 1.15, 0.6);
        if (seizure is { } time)
        {
            AddSeizure(source, rateHz, time, rng);
            Spread(-0.95, 0.1, 0.6);
        }

        return
        [
            .. Electrodes.Zip(channels, (electrode, samples) =>
                new Signal(samples, rateHz) { Label = electrode.Label, Unit = "µV" }
            ),
        ];
    }

    // A sharp theta rhythm that grows, and slows to 3 Hz before it stops.
    private static void AddSeizure(Span<double> source, double rateHz, Interval time, Rng rng)
    {
        double phase = 0;
        double wander = 0;
        double end = Math.Min(source.Length, time.EndSeconds * rateHz);
        for (int i = Math.Max(0, (int)(time.StartSeconds * rateHz)); i < end; i++)
        {
            double since = (i / rateHz) - time.StartSeconds;
            double progress = since / time.DurationSeconds;
            wander += (-wander / rateHz) + (0.25 * rng.Normal() / Math.Sqrt(rateHz));
            phase += Math.Tau * (6.5 - (3.5 * progress) + wander) / rateHz;
            double fade = Math.Min(1, since / 3) * Math.Min(1, time.DurationSeconds - since);
            double envelope = fade * (130 + (110 * progress)) * (1 + (0.5 * wander));
            source[i] += envelope * SharpWave(phase);
        }
    }

    private static double SharpWave(double phase) =>
        Math.Cos(phase)
        + (0.4 * Math.Cos((2 * phase) + 0.6))
        + (0.2 * Math.Cos((3 * phase) + 1.2))
        + (0.1 * Math.Cos((4 * phase) + 1.8));
}
