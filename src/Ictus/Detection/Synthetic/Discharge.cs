namespace Ictus.Detection;

/// <summary>
/// The textbook seizure: a run of sharp waves or of spikes and waves whose frequency and height evolve. A few dozen patients
/// show only some of its forms, so training adds random ones to real background.
/// </summary>
internal static class Discharge
{
    /// <summary>Adds one whose root mean square is near 1 to the whole of a trace.</summary>
    public static void Add(Span<double> trace, double rateHz, Rng rng)
    {
        bool hasSpikes = rng.Next(3) == 0;
        double firstHz = hasSpikes ? rng.Uniform(2.7, 5) : rng.Scale(3, 14);

        // Most slow down. One in the alpha band or above must change clearly, or it would be a normal rhythm.
        double change =
            hasSpikes ? rng.Uniform(0.7, 1)
            : rng.Next(6) == 0 ? rng.Uniform(1.2, 1.5)
            : rng.Uniform(0.35, firstHz < 7 ? 1 : 0.75);
        double lastHz = Math.Max(2.4, firstHz * change);
        (double jitter, double growth, double sharpness, double skew) = (
            rng.Scale(0.005, 0.1),
            rng.Uniform(-0.2, 1),
            rng.Uniform(0, 0.6),
            rng.Uniform(0, Math.Tau)
        );
        (double spike, double width) = (hasSpikes ? rng.Uniform(1, 3) : 0, rng.Uniform(0.03, 0.05));
        double[] wander = new double[trace.Length],
            swell = new double[trace.Length];
        Waves.AddResonance(wander, rateHz, 0, rng.Scale(0.2, 2), jitter, rng);
        Waves.AddResonance(swell, rateHz, 0, rng.Scale(0.1, 1), rng.Uniform(0.05, 0.3), rng);

        double cycles = 0;
        for (int i = 0; i < trace.Length; i++)
        {
            double progress = (double)i / trace.Length,
                hz = firstHz * Math.Pow(lastHz / firstHz, progress) * Math.Exp(wander[i]);
            double height = Math.Exp((growth * (progress - 0.5)) + swell[i]);
            for (int overtone = 0; overtone < 4 && (overtone + 1) * hz < 0.45 * rateHz; overtone++)
            {
                trace[i] +=
                    1.3
                    * height
                    * Math.Pow(sharpness, overtone)
                    * Math.Sin((Math.Tau * (overtone + 1) * cycles) + (overtone * skew));
            }

            if ((cycles += hz / rateHz) >= 1)
            {
                Waves.AddBump(
                    trace,
                    rateHz,
                    ((i + 1) / rateHz) - (--cycles / hz) - (0.2 / hz) - width,
                    width,
                    width,
                    spike * height
                );
            }
        }
    }
}
