namespace Ictus.Detection;

/// <summary>Generated brain activity that is no seizure. Each is a <see cref="Pattern"/>.</summary>
internal static class NormalRhythms
{
    /// <summary>The rhythm of an awake adult whose eyes are closed.</summary>
    public static void Alpha(Span<double> trace, double rateHz, Rng rng)
    {
        double hz = rng.Uniform(8, 12.5);
        double rms = rng.LogUniform(8, 55);
        Waves.AddResonance(trace, rateHz, hz, rng.LogUniform(0.2, 1.5), rms, rng);
        Waves.AddResonance(trace, rateHz, 2 * hz, rng.LogUniform(1, 8), rms * rng.Uniform(0, 0.35), rng);
    }

    /// <summary>Between seizures, spikes with a slow wave come singly and at no steady pace.</summary>
    public static void InterictalSpikes(Span<double> trace, double rateHz, Rng rng)
    {
        double height = rng.LogUniform(50, 350);
        double width = rng.Uniform(0.03, 0.08);
        double wave = rng.Uniform(0.3, 1);
        foreach (double at in rng.Times(trace.Length / rateHz, rng.LogUniform(0.7, 5), rng.Uniform(0.5, 1)))
        {
            double size = height * rng.Uniform(0.5, 1.2);
            Waves.AddBump(trace, rateHz, at, width, width, size);
            Waves.AddBump(trace, rateHz, at + (2 * width), 0.12, 0.22, size * wave);
        }
    }

    /// <summary>Rhythmic delta or theta that stops within seconds, as when a child falls asleep.</summary>
    public static void Bursts(Span<double> trace, double rateHz, Rng rng)
    {
        double hz = rng.LogUniform(1.5, 6);
        double height = rng.LogUniform(40, 250);
        foreach (double at in rng.Times(trace.Length / rateHz, rng.LogUniform(7, 20), 0.4))
        {
            AddBurst(trace, rateHz, at, rng.Uniform(1, 3.5), hz * rng.Uniform(0.9, 1.1), height);
        }
    }

    public static void Drowsiness(Span<double> trace, double rateHz, Rng rng)
    {
        double rms = rng.LogUniform(10, 60);
        Waves.AddResonance(trace, rateHz, rng.Uniform(3.5, 7.5), rng.LogUniform(2, 5), rms, rng);
        Waves.AddResonance(trace, rateHz, 0.5, 2, rms * rng.Uniform(0.4, 1), rng);
    }

    /// <summary>Spindles and K-complexes on a slowed background.</summary>
    public static void LightSleep(Span<double> trace, double rateHz, Rng rng)
    {
        double spindleHz = rng.Uniform(11, 15);
        double height = rng.LogUniform(12, 70);
        Waves.AddPinkNoise(trace, rateHz, height * rng.Uniform(0.3, 0.8), rng);
        foreach (double at in rng.Times(trace.Length / rateHz, rng.LogUniform(3, 10), 0.5))
        {
            AddBurst(trace, rateHz, at, rng.Uniform(0.7, 2.5), spindleHz, height);
        }

        foreach (double at in rng.Times(trace.Length / rateHz, rng.LogUniform(4, 20), 0.6))
        {
            Waves.AddBump(trace, rateHz, at, 0.15, 0.2, -4 * height);
            Waves.AddBump(trace, rateHz, at + 0.25, 0.25, 0.6, 2.5 * height);
        }
    }

    public static void DeepSleep(Span<double> trace, double rateHz, Rng rng)
    {
        double rms = rng.LogUniform(25, 160);
        double keep = Math.Exp(-Math.Tau * rng.Uniform(2, 6) / rateHz);
        double[] slow = new double[trace.Length];
        Waves.AddResonance(slow, rateHz, rng.Uniform(0.6, 2.2), rng.Uniform(0.8, 2.5), rms, rng);

        // Noise that is filtered once more has the steep spectrum of slow waves.
        double state = 0;
        for (int i = 0; i < trace.Length; i++)
        {
            state = (keep * state) + ((1 - keep) * slow[i]);
            trace[i] += state;
        }

        Waves.AddResonance(trace, rateHz, rng.Uniform(11, 14), 2, rms * rng.Uniform(0, 0.1), rng);
    }

    private static void AddBurst(Span<double> trace, double rateHz, double at, double seconds, double hz, double height)
    {
        for (int i = (int)Math.Ceiling(at * rateHz); i < Math.Min(trace.Length, (at + seconds) * rateHz); i++)
        {
            double envelope = height * Math.Sin(Math.PI * ((i / rateHz) - at) / seconds);
            trace[i] += envelope * Math.Sin(Math.Tau * hz * i / rateHz);
        }
    }
}
