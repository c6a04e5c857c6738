namespace Ictus.Detection;

/// <summary>
/// What is loud or rhythmic in long recordings and is no seizure: artefacts, sleep, normal rhythms and lone spikes. Short excerpts hold
/// little of it, so it is generated, in µV as a bipolar trace shows it, and added to real EEG for training.
/// </summary>
internal static class SeizureMimics
{
    /// <summary>Adds a pattern to the whole of a trace.</summary>
    public delegate void Pattern(Span<double> trace, double rateHz, Rng rng);

    /// <summary>Each pattern, the least and the greatest share of the channels that it shows in, and whether a seizure may have it too. The commonest are listed twice.</summary>
    public static IReadOnlyList<(
        Pattern Add,
        double LeastShare,
        double MostShare,
        bool GoesWithSeizures
    )> All { get; } =
    [
        (Blinks, 0.1, 0.6, true),
        (Blinks, 0.3, 1, false),
        (EyeMovements, 0.1, 0.6, true),
        (Muscle, 0.1, 1, true),
        (Chewing, 0.2, 1, false),
        (Chewing, 0.6, 1, false),
        (Pops, 0, 0.6, false),
        (Movement, 0.2, 1, false),
        (Movement, 0, 0.4, false),
        (Heartbeat, 0.1, 1, false),
        (Machine, 0, 1, false),
        (Metronome, 0, 0.6, false),
        (Metronome, 0.1, 0.8, false),
        (Alpha, 0.3, 1, false),
        (Alpha, 0.6, 1, false),
        (Spikes, 0.2, 1, false),
        (Bursts, 0.3, 1, false),
        (Drowsiness, 0.5, 1, false),
        (LightSleep, 0.6, 1, false),
        (DeepSleep, 0.8, 1, false),
    ];

    /// <summary>A number between two, whose logarithm is uniform.</summary>
    public static double Scale(this Rng rng, double least, double most) =>
        Math.Exp(rng.Uniform(Math.Log(least), Math.Log(most)));

    private static void Blinks(Span<double> trace, double rateHz, Rng rng)
    {
        double spread = rng.Uniform(0, 0.4);
        (double period, double height, double rise) = (rng.Scale(0.45, 4), rng.Scale(40, 400), rng.Uniform(0.07, 0.22));
        double fall = rise * rng.Uniform(1, 2);
        foreach (double at in Times(trace.Length / rateHz, period, rng.Scale(0.005, 0.6), rng))
        {
            Waves.AddBump(trace, rateHz, at, rise, fall, height * (1 + rng.Uniform(-spread, spread)));
        }
    }

    private static void EyeMovements(Span<double> trace, double rateHz, Rng rng)
    {
        (double period, double height) = (rng.Scale(0.3, 3), rng.Scale(20, 150));
        foreach (double at in Times(trace.Length / rateHz, period, 0.7, rng))
        {
            Waves.AddBump(trace, rateHz, at, rng.Uniform(0.03, 0.1), rng.Uniform(0.5, 3), height * rng.Normal());
        }
    }

    private static void Muscle(Span<double> trace, double rateHz, Rng rng)
    {
        double[] force = new double[trace.Length];
        Waves.AddResonance(force, rateHz, 0, rng.Scale(0.05, 1), rng.Uniform(0.2, 0.9), rng);
        AddMuscle(trace, rateHz, Array.ConvertAll(force, Math.Exp), rng.Scale(5, 70), rng);
    }

    private static void Chewing(Span<double> trace, double rateHz, Rng rng)
    {
        double[] force = new double[trace.Length];
        (double period, double rms) = (rng.Scale(0.45, 1.3), rng.Scale(8, 250));
        double spread = rng.Uniform(0, 0.4);
        (double bite, double sway) = (period * rng.Uniform(0.15, 0.55), rng.Next(3) == 0 ? 0 : rng.Scale(15, 250));
        foreach (double at in Times(trace.Length / rateHz, period, rng.Scale(0.005, 0.2), rng))
        {
            Waves.AddBump(force, rateHz, at, bite, bite, 1 + rng.Uniform(-spread, spread));
            Waves.AddBump(trace, rateHz, at, 0.5 * period, 0.5 * period, sway * (1 + rng.Uniform(-spread, spread)));
        }

        AddMuscle(trace, rateHz, force, rms, rng);
    }

    private static void Pops(Span<double> trace, double rateHz, Rng rng)
    {
        (double period, double height, double decay) = (rng.Scale(0.45, 6), rng.Scale(60, 1500), rng.Scale(0.03, 1));
        (bool alternates, double spread) = (rng.Next(2) == 0, rng.Uniform(0, 0.5));
        foreach (double at in Times(trace.Length / rateHz, period, rng.Scale(0.005, 0.8), rng))
        {
            double level = height * (alternates ? rng.Normal() : 1 + rng.Uniform(-spread, spread)),
                keep = Math.Exp(-1 / (decay * rateHz));
            for (int i = (int)(at * rateHz); i < trace.Length && Math.Abs(level) > 0.1; i++, level *= keep)
            {
                trace[i] += level;
            }
        }
    }

    // Cables that swing and electrodes that lose contact: large, irregular, in bouts, often with muscle, sometimes cut off by the amplifier.
    private static void Movement(Span<double> trace, double rateHz, Rng rng)
    {
        double[] bouts = new double[trace.Length],
            swing = new double[trace.Length];
        Waves.AddResonance(bouts, rateHz, 0, rng.Scale(0.05, 0.6), rng.Uniform(0.2, 1), rng);
        double rms = rng.Scale(30, 600),
            limit = rms * rng.Scale(1.5, 10);
        Waves.AddResonance(swing, rateHz, rng.Uniform(0, 2), rng.Scale(1, 6), rms, rng);
        bouts = Array.ConvertAll(bouts, Math.Exp);
        for (int i = 0; i < trace.Length; i++)
        {
            trace[i] += Math.Clamp(swing[i] * bouts[i], -limit, limit);
        }

        AddMuscle(trace, rateHz, bouts, rms * rng.Scale(0.01, 0.3), rng);
    }

    private static void Heartbeat(Span<double> trace, double rateHz, Rng rng)
    {
        (double period, double height) = (rng.Uniform(0.45, 1.2), rng.Scale(15, 200));
        double pulse = rng.Next(2) * rng.Scale(10, 80);
        foreach (double at in Times(trace.Length / rateHz, period, 0.03, rng))
        {
            Waves.AddBump(trace, rateHz, at, 0.03, 0.03, height);
            Waves.AddBump(trace, rateHz, at + 0.12, 0.25 * period, 0.4 * period, (0.2 * height) + pulse);
        }
    }

    // Pumps, monitors and aliased mains hum never change their frequency.
    private static void Machine(Span<double> trace, double rateHz, Rng rng)
    {
        (double hz, double height) = (rng.Uniform(9, 24), rng.Scale(5, 100));
        for (int i = 0; i < trace.Length; i++)
        {
            trace[i] += height * Math.Sin(Math.Tau * hz * i / rateHz);
        }
    }

    // Ventilators, drips and flashing lights repeat one shape exactly, which no seizure does for long.
    private static void Metronome(Span<double> trace, double rateHz, Rng rng)
    {
        (double period, double height) = (rng.Scale(0.33, 1.2), rng.Scale(40, 600));
        (double rise, double fall) =
            rng.Next(2) == 0 ? (0.02, rng.Uniform(0.1, 0.6)) : (rng.Uniform(0.1, 0.25), rng.Uniform(0.1, 0.3));
        foreach (double at in Times(trace.Length / rateHz, period, 0, rng))
        {
            Waves.AddBump(trace, rateHz, at, rise, fall, height);
        }
    }

    /// <summary>The rhythm of an awake adult whose eyes are closed.</summary>
    public static void Alpha(Span<double> trace, double rateHz, Rng rng)
    {
        (double hz, double rms) = (rng.Uniform(8, 12.5), rng.Scale(8, 55));
        Waves.AddResonance(trace, rateHz, hz, rng.Scale(0.2, 1.5), rms, rng);
        Waves.AddResonance(trace, rateHz, 2 * hz, rng.Scale(1, 8), rms * rng.Uniform(0, 0.35), rng);
    }

    // Between seizures, spikes with a slow wave come singly and at no steady pace.
    private static void Spikes(Span<double> trace, double rateHz, Rng rng)
    {
        (double height, double width, double wave) = (rng.Scale(50, 350), rng.Uniform(0.03, 0.08), rng.Uniform(0.3, 1));
        foreach (double at in Times(trace.Length / rateHz, rng.Scale(0.7, 5), rng.Uniform(0.5, 1), rng))
        {
            double size = height * rng.Uniform(0.5, 1.2);
            Waves.AddBump(trace, rateHz, at, width, width, size);
            Waves.AddBump(trace, rateHz, at + (2 * width), 0.12, 0.22, size * wave);
        }
    }

    // Rhythmic delta or theta that stops within seconds, as when a child falls asleep.
    private static void Bursts(Span<double> trace, double rateHz, Rng rng)
    {
        (double hz, double height) = (rng.Scale(1.5, 6), rng.Scale(40, 250));
        foreach (double at in Times(trace.Length / rateHz, rng.Scale(7, 20), 0.4, rng))
        {
            AddBurst(trace, rateHz, at, rng.Uniform(1, 3.5), hz * rng.Uniform(0.9, 1.1), height);
        }
    }

    private static void Drowsiness(Span<double> trace, double rateHz, Rng rng)
    {
        double rms = rng.Scale(10, 60);
        Waves.AddResonance(trace, rateHz, rng.Uniform(3.5, 7.5), rng.Scale(2, 5), rms, rng);
        Waves.AddResonance(trace, rateHz, 0.5, 2, rms * rng.Uniform(0.4, 1), rng);
    }

    // Spindles and K-complexes on a slowed background.
    private static void LightSleep(Span<double> trace, double rateHz, Rng rng)
    {
        (double hz, double height) = (rng.Uniform(11, 15), rng.Scale(12, 70));
        Waves.AddPinkNoise(trace, rateHz, height * rng.Uniform(0.3, 0.8), rng);
        foreach (double at in Times(trace.Length / rateHz, rng.Scale(3, 10), 0.5, rng))
        {
            AddBurst(trace, rateHz, at, rng.Uniform(0.7, 2.5), hz, height);
        }

        foreach (double at in Times(trace.Length / rateHz, rng.Scale(4, 20), 0.6, rng))
        {
            Waves.AddBump(trace, rateHz, at, 0.15, 0.2, -4 * height);
            Waves.AddBump(trace, rateHz, at + 0.25, 0.25, 0.6, 2.5 * height);
        }
    }

    private static void DeepSleep(Span<double> trace, double rateHz, Rng rng)
    {
        // Noise that is filtered once more has the steep spectrum of slow waves, which bring little fast activity with them.
        double[] slow = new double[trace.Length];
        double rms = rng.Scale(25, 160),
            keep = Math.Exp(-Math.Tau * rng.Uniform(2, 6) / rateHz),
            state = 0;
        Waves.AddResonance(slow, rateHz, rng.Uniform(0.6, 2.2), rng.Uniform(0.8, 2.5), rms, rng);
        for (int i = 0; i < trace.Length; i++)
        {
            trace[i] += state = (keep * state) + ((1 - keep) * slow[i]);
        }

        Waves.AddResonance(trace, rateHz, rng.Uniform(11, 14), 2, rms * rng.Uniform(0, 0.1), rng);
    }

    private static void AddBurst(Span<double> trace, double rateHz, double at, double seconds, double hz, double height)
    {
        for (int i = (int)Math.Ceiling(at * rateHz); i < Math.Min(trace.Length, (at + seconds) * rateHz); i++)
        {
            trace[i] +=
                height * Math.Sin(Math.PI * ((i / rateHz) - at) / seconds) * Math.Sin(Math.Tau * hz * i / rateHz);
        }
    }

    private static void AddMuscle(Span<double> trace, double rateHz, double[] force, double rms, Rng rng)
    {
        // Within the band of EEG, the power of muscle is level or rises with frequency.
        double slope = rng.Uniform(0, 1),
            before = 0,
            level = rms * Math.Sqrt(rateHz / 64 / (1 + (slope * slope)));
        for (int i = 0; i < trace.Length; i++)
        {
            double now = rng.Normal();
            (trace[i], before) = (trace[i] + (level * force[i] * (now - (slope * before))), now);
        }
    }

    private static IEnumerable<double> Times(double seconds, double period, double jitter, Rng rng)
    {
        for (double at = rng.Uniform(0, period); at < seconds; at += period * Math.Exp(jitter * rng.Normal()))
        {
            yield return at;
        }
    }
}
