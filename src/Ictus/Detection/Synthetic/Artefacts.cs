namespace Ictus.Detection;

/// <summary>Generated signals that do not come from the brain. Each is a <see cref="Pattern"/>.</summary>
internal static class Artefacts
{
    public static void Blinks(Span<double> trace, double rateHz, Rng rng)
    {
        double spread = rng.Uniform(0, 0.4);
        double period = rng.LogUniform(0.45, 4);
        double height = rng.LogUniform(40, 400);
        double rise = rng.Uniform(0.07, 0.22);
        double fall = rise * rng.Uniform(1, 2);
        foreach (double at in rng.Times(trace.Length / rateHz, period, rng.LogUniform(0.005, 0.6)))
        {
            Waves.AddBump(trace, rateHz, at, rise, fall, height * (1 + rng.Uniform(-spread, spread)));
        }
    }

    public static void EyeMovements(Span<double> trace, double rateHz, Rng rng)
    {
        double period = rng.LogUniform(0.3, 3);
        double height = rng.LogUniform(20, 150);
        foreach (double at in rng.Times(trace.Length / rateHz, period, 0.7))
        {
            Waves.AddBump(trace, rateHz, at, rng.Uniform(0.03, 0.1), rng.Uniform(0.5, 3), height * rng.Normal());
        }
    }

    public static void Muscle(Span<double> trace, double rateHz, Rng rng)
    {
        double[] logForce = new double[trace.Length];
        Waves.AddResonance(logForce, rateHz, 0, rng.LogUniform(0.05, 1), rng.Uniform(0.2, 0.9), rng);
        AddMuscle(trace, rateHz, Array.ConvertAll(logForce, Math.Exp), rng.LogUniform(5, 70), rng);
    }

    public static void Chewing(Span<double> trace, double rateHz, Rng rng)
    {
        double[] force = new double[trace.Length];
        double period = rng.LogUniform(0.45, 1.3);
        double rms = rng.LogUniform(8, 250);
        double spread = rng.Uniform(0, 0.4);
        double bite = period * rng.Uniform(0.15, 0.55);
        double sway = rng.Next(3) == 0 ? 0 : rng.LogUniform(15, 250);
        foreach (double at in rng.Times(trace.Length / rateHz, period, rng.LogUniform(0.005, 0.2)))
        {
            Waves.AddBump(force, rateHz, at, bite, bite, 1 + rng.Uniform(-spread, spread));
            Waves.AddBump(trace, rateHz, at, 0.5 * period, 0.5 * period, sway * (1 + rng.Uniform(-spread, spread)));
        }

        AddMuscle(trace, rateHz, force, rms, rng);
    }

    public static void Pops(Span<double> trace, double rateHz, Rng rng)
    {
        double period = rng.LogUniform(0.45, 6);
        double height = rng.LogUniform(60, 1500);
        double keep = Math.Exp(-1 / (rng.LogUniform(0.03, 1) * rateHz));
        bool alternates = rng.Next(2) == 0;
        double spread = rng.Uniform(0, 0.5);
        foreach (double at in rng.Times(trace.Length / rateHz, period, rng.LogUniform(0.005, 0.8)))
        {
            double level = height * (alternates ? rng.Normal() : 1 + rng.Uniform(-spread, spread));
            for (int i = (int)(at * rateHz); i < trace.Length && Math.Abs(level) > 0.1; i++)
            {
                trace[i] += level;
                level *= keep;
            }
        }
    }

    /// <summary>
    /// Cables that swing and electrodes that lose contact: large, irregular, in bouts, often with muscle, and
    /// sometimes cut off by the amplifier.
    /// </summary>
    public static void Movement(Span<double> trace, double rateHz, Rng rng)
    {
        double[] logBouts = new double[trace.Length];
        Waves.AddResonance(logBouts, rateHz, 0, rng.LogUniform(0.05, 0.6), rng.Uniform(0.2, 1), rng);
        double[] bouts = Array.ConvertAll(logBouts, Math.Exp);

        double rms = rng.LogUniform(30, 600);
        double limit = rms * rng.LogUniform(1.5, 10);
        double[] swing = new double[trace.Length];
        Waves.AddResonance(swing, rateHz, rng.Uniform(0, 2), rng.LogUniform(1, 6), rms, rng);
        for (int i = 0; i < trace.Length; i++)
        {
            trace[i] += Math.Clamp(swing[i] * bouts[i], -limit, limit);
        }

        AddMuscle(trace, rateHz, bouts, rms * rng.LogUniform(0.01, 0.3), rng);
    }

    /// <summary>Sweat and a headset that slips: slow swings of up to millivolts.</summary>
    public static void Drift(Span<double> trace, double rateHz, Rng rng)
    {
        double height = rng.LogUniform(150, 2500);
        double pace = rng.LogUniform(0.4, 3);
        foreach (double at in rng.Times(trace.Length / rateHz, pace * rng.LogUniform(1, 5), 0.7))
        {
            Waves.AddBump(
                trace,
                rateHz,
                at - pace,
                pace * rng.LogUniform(0.2, 2),
                pace * rng.LogUniform(0.5, 3),
                height * rng.Normal()
            );
        }
    }

    /// <summary>
    /// Quick blinks of uneven pace and height, in bouts, as of someone who is anxious or falls asleep.
    /// </summary>
    public static void RestlessBlinks(Span<double> trace, double rateHz, Rng rng)
    {
        double[] logBouts = new double[trace.Length];
        Waves.AddResonance(logBouts, rateHz, 0, rng.LogUniform(0.05, 0.4), rng.Uniform(0.2, 0.8), rng);
        double period = 1 / rng.Uniform(1.5, 5);
        double height = rng.LogUniform(40, 220);
        double rise = Math.Min(0.45 * period, rng.Uniform(0.06, 0.12));
        foreach (double at in rng.Times((trace.Length - 1) / rateHz, period, rng.Uniform(0.12, 0.45)))
        {
            double size = height * Math.Exp(logBouts[(int)(at * rateHz)] + (0.25 * rng.Normal()));
            Waves.AddBump(trace, rateHz, at, rise, rise * rng.Uniform(1.2, 2), size);
        }
    }

    public static void Heartbeat(Span<double> trace, double rateHz, Rng rng)
    {
        double period = rng.Uniform(0.45, 1.2);
        double height = rng.LogUniform(15, 200);
        double pulse = rng.Next(2) * rng.LogUniform(10, 80);
        foreach (double at in rng.Times(trace.Length / rateHz, period, 0.03))
        {
            Waves.AddBump(trace, rateHz, at, 0.03, 0.03, height);
            Waves.AddBump(trace, rateHz, at + 0.12, 0.25 * period, 0.4 * period, (0.2 * height) + pulse);
        }
    }

    /// <summary>Pumps, monitors and aliased mains hum never change their frequency.</summary>
    public static void Machine(Span<double> trace, double rateHz, Rng rng)
    {
        double hz = rng.Uniform(9, 24);
        double height = rng.LogUniform(5, 100);
        for (int i = 0; i < trace.Length; i++)
        {
            trace[i] += height * Math.Sin(Math.Tau * hz * i / rateHz);
        }
    }

    /// <summary>Ventilators, drips and flashing lights repeat one shape exactly. No seizure does for long.</summary>
    public static void RepeatedPulse(Span<double> trace, double rateHz, Rng rng)
    {
        double period = rng.LogUniform(0.33, 1.2);
        double height = rng.LogUniform(40, 600);
        bool isSudden = rng.Next(2) == 0;
        double rise = isSudden ? 0.02 : rng.Uniform(0.1, 0.25);
        double fall = rng.Uniform(0.1, isSudden ? 0.6 : 0.3);
        foreach (double at in rng.Times(trace.Length / rateHz, period, 0))
        {
            Waves.AddBump(trace, rateHz, at, rise, fall, height);
        }
    }

    /// <summary>Adds muscle noise whose amplitude follows <paramref name="force"/>.</summary>
    public static void AddMuscle(Span<double> trace, double rateHz, double[] force, double rms, Rng rng)
    {
        // Within the band of EEG, the power of muscle is level or rises with frequency.
        double slope = rng.Uniform(0, 1);
        double level = rms * Math.Sqrt(rateHz / 64 / (1 + (slope * slope)));
        double before = 0;
        for (int i = 0; i < trace.Length; i++)
        {
            double now = rng.Normal();
            trace[i] += level * force[i] * (now - (slope * before));
            before = now;
        }
    }
}
