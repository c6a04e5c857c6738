using System.Numerics.Tensors;

namespace Ictus.Detection;

/// <summary>
/// Artefacts that are as rhythmic as a seizure, and differ from one in that they do not evolve. Each is a
/// <see cref="Pattern"/>.
/// </summary>
internal static class SteadyRhythms
{
    private const int MostOvertones = 8;

    /// <summary>An electrode that is tapped, or loses and regains contact, at a steady pace.</summary>
    public static void ElectrodeFault(Span<double> trace, double rateHz, Rng rng) =>
        Add(
            trace,
            rateHz,
            new Rhythm(
                rng.LogUniform(1, 12),
                rng.LogUniform(40, 500),
                rng.LogUniform(0.002, 0.06),
                rng.LogUniform(0.01, 0.25)
            ),
            rng
        );

    /// <summary>A motor or a pump, at any frequency and with any shape, that never varies.</summary>
    public static void Motor(Span<double> trace, double rateHz, Rng rng) =>
        Add(trace, rateHz, new Rhythm(rng.LogUniform(1, 24), rng.LogUniform(20, 300), 0, 0), rng);

    /// <summary>A head or a hand that shakes. It waxes and wanes, and the muscles may fire with each beat.</summary>
    public static void Tremor(Span<double> trace, double rateHz, Rng rng)
    {
        var rhythm = new Rhythm(
            rng.Uniform(3.7, 6.6),
            rng.LogUniform(25, 250),
            rng.LogUniform(0.003, 0.06),
            rng.LogUniform(0.02, 0.35)
        );
        double[] wave = new double[trace.Length];
        Add(wave, rateHz, rhythm with { MostSharpness = 0.45 }, rng);
        TensorPrimitives.Add(trace, wave, trace);
        if (rng.Next(3) == 0)
        {
            double[] force = Array.ConvertAll(wave, sample => Math.Max(0, sample / rhythm.Height));
            Artefacts.AddMuscle(trace, rateHz, force, rhythm.Height * rng.LogUniform(0.05, 0.5), rng);
        }
    }

    /// <summary>Blinks that follow each other without a pause.</summary>
    public static void EyelidFlutter(Span<double> trace, double rateHz, Rng rng)
    {
        double period = 1 / rng.Uniform(1.8, 5);
        double height = rng.LogUniform(50, 350);
        double spread = rng.Uniform(0, 0.3);
        double width = period * rng.Uniform(0.45, 1.2);
        double rise = width * rng.Uniform(0.3, 0.5);
        foreach (double at in rng.Times(trace.Length / rateHz, period, rng.LogUniform(0.005, 0.15)))
        {
            Waves.AddBump(trace, rateHz, at, rise, width - rise, height * (1 + rng.Uniform(-spread, spread)));
        }
    }

    private static void Add(Span<double> trace, double rateHz, Rhythm rhythm, Rng rng)
    {
        double[] wander = new double[trace.Length];
        double[] swell = new double[trace.Length];
        Waves.AddResonance(wander, rateHz, 0, rng.LogUniform(0.1, 2), rhythm.Jitter, rng);
        Waves.AddResonance(swell, rateHz, 0, rng.LogUniform(0.05, 0.8), rhythm.Swell, rng);

        double[] cycle = OneCycle(
            Math.Clamp((int)(0.45 * rateHz / rhythm.Hz), 1, MostOvertones),
            rhythm.MostSharpness,
            rng
        );
        double phase = rng.Uniform();
        for (int i = 0; i < trace.Length; i++)
        {
            trace[i] += rhythm.Height * (1 + swell[i]) * cycle[(int)(phase * cycle.Length)];
            phase = (phase + (rhythm.Hz * (1 + wander[i]) / rateHz)) % 1;
        }
    }

    // A sine, or one with overtones: all of them as in a sawtooth or a pulse, or the odd ones as in a square wave.
    private static double[] OneCycle(int overtones, double mostSharpness, Rng rng)
    {
        double[] cycle = new double[256];
        double sharpness = rng.Next(3) == 0 ? 0 : rng.Uniform(0.15, mostSharpness);
        double skew = rng.Next(2) == 0 ? rng.Next(4) * Math.PI / 2 : rng.Uniform(0, Math.Tau);
        int stride = rng.Next(4) == 0 ? 2 : 1;
        for (int overtone = 0; overtone < overtones; overtone += stride)
        {
            double height = Math.Pow(sharpness, Math.Log2(overtone + 1));
            for (int i = 0; i < cycle.Length && height > 0; i++)
            {
                cycle[i] += height * Math.Sin((Math.Tau * (overtone + 1) * i / cycle.Length) + (overtone * skew));
            }
        }

        return cycle;
    }

    /// <summary>A rhythm whose frequency varies by the share <c>Jitter</c>, and its height by <c>Swell</c>.</summary>
    private sealed record Rhythm(double Hz, double Height, double Jitter, double Swell, double MostSharpness = 0.75);
}
