namespace Ictus.Detection;

/// <summary>
/// The textbook seizure: a run of sharp waves, or of spikes and waves, whose frequency and height evolve. A few dozen
/// patients show only some of its forms, so training adds random ones to real background.
/// </summary>
internal static class Discharge
{
    /// <summary>Adds one whose root mean square is near 1 to the whole of a trace.</summary>
    public static void Add(Span<double> trace, double rateHz, Rng rng)
    {
        bool hasSpikes = rng.Next(3) == 0;
        double firstHz = hasSpikes ? rng.Uniform(2.7, 5) : rng.LogUniform(3, 14);
        double lastHz = Math.Max(2.4, firstHz * FrequencyChange(hasSpikes, firstHz, rng));
        Add(trace, rateHz, new Course(firstHz, lastHz, hasSpikes), rng);
    }

    /// <summary>The same, but always with a clear change of frequency, unless it has spikes and waves.</summary>
    public static void AddEvolving(Span<double> trace, double rateHz, Rng rng)
    {
        // In natural logarithms a second. Over a whole seizure the frequency falls to no less than a third.
        bool hasSpikes = rng.Next(4) == 0;
        double glide = hasSpikes ? rng.Uniform(0, 0.015) : rng.Uniform(0.009, 0.035);
        double change = Math.Exp(
            Math.Min(1.1, glide * trace.Length / rateHz) * (hasSpikes || rng.Next(6) > 0 ? -1 : 0.7)
        );
        double middleHz = hasSpikes ? rng.Uniform(2.5, 4.5) : rng.LogUniform(2.8, 11);
        Add(trace, rateHz, new Course(middleHz / Math.Sqrt(change), middleHz * Math.Sqrt(change), hasSpikes), rng);
    }

    private static void Add(Span<double> trace, double rateHz, Course course, Rng rng)
    {
        (double firstHz, double lastHz, bool hasSpikes) = course;
        double jitter = rng.LogUniform(0.005, 0.1);
        double growth = rng.Uniform(-0.2, 1);
        double sharpness = rng.Uniform(0, 0.6);
        double skew = rng.Uniform(0, Math.Tau);
        double spike = hasSpikes ? rng.Uniform(1, 3) : 0;
        double spikeSeconds = rng.Uniform(0.03, 0.05);

        double[] wander = new double[trace.Length];
        double[] swell = new double[trace.Length];
        Waves.AddResonance(wander, rateHz, 0, rng.LogUniform(0.2, 2), jitter, rng);
        Waves.AddResonance(swell, rateHz, 0, rng.LogUniform(0.1, 1), rng.Uniform(0.05, 0.3), rng);

        double cycles = 0;
        for (int i = 0; i < trace.Length; i++)
        {
            double progress = (double)i / trace.Length;
            double hz = firstHz * Math.Pow(lastHz / firstHz, progress) * Math.Exp(wander[i]);
            double height = Math.Exp((growth * (progress - 0.5)) + swell[i]);
            for (int overtone = 0; overtone < 4 && (overtone + 1) * hz < 0.45 * rateHz; overtone++)
            {
                double phase = (Math.Tau * (overtone + 1) * cycles) + (overtone * skew);
                trace[i] += 1.3 * height * Math.Pow(sharpness, overtone) * Math.Sin(phase);
            }

            cycles += hz / rateHz;
            if (cycles >= 1)
            {
                cycles--;
                double spikeStart = ((i + 1) / rateHz) - (cycles / hz) - (0.2 / hz) - spikeSeconds;
                Waves.AddBump(trace, rateHz, spikeStart, spikeSeconds, spikeSeconds, spike * height);
            }
        }
    }

    // Most slow down. One in the alpha band or above must change clearly, or it would be a normal rhythm.
    private static double FrequencyChange(bool hasSpikes, double firstHz, Rng rng)
    {
        if (hasSpikes)
        {
            return rng.Uniform(0.7, 1);
        }

        return rng.Next(6) == 0 ? rng.Uniform(1.2, 1.5) : rng.Uniform(0.35, firstHz < 7 ? 1 : 0.75);
    }

    private readonly record struct Course(double FirstHz, double LastHz, bool HasSpikes);
}
