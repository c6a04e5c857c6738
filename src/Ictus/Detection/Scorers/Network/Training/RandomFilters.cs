namespace Ictus.Detection;

/// <summary>
/// Filters that change the look of EEG as another skull or amplifier would, and leave its rhythms. With them a network
/// cannot know a few dozen patients by the shape of their waves. Each treats all traces alike, and passes over NaN.
/// </summary>
internal static class RandomFilters
{
    /// <summary>An all-pass filter of the first order, which delays slow waves against fast ones.</summary>
    public static void ShiftPhases(double[][] traces, double rateHz, Rng rng)
    {
        double warped = Math.Tan(Math.PI * rng.LogUniform(1, 12) / rateHz);
        double coefficient = (warped - 1) / (warped + 1);
        foreach (double[] trace in traces)
        {
            double lastInput = 0;
            double lastOutput = 0;
            foreach (ref double sample in trace.AsSpan())
            {
                if (!double.IsNaN(sample))
                {
                    lastOutput = (coefficient * (sample - lastOutput)) + lastInput;
                    lastInput = sample;
                    sample = lastOutput;
                }
            }
        }
    }

    /// <summary>Raises what lies below some frequency and lowers the rest, or the other way round.</summary>
    public static void Shelve(double[][] traces, double rateHz, Rng rng)
    {
        double keep = Math.Exp(-Math.Tau * rng.LogUniform(1, 8) / rateHz);
        double slowGain = rng.LogUniform(0.6, 1.6);
        double fastGain = 1 / slowGain;
        foreach (double[] trace in traces)
        {
            double slow = 0;
            foreach (ref double sample in trace.AsSpan())
            {
                if (!double.IsNaN(sample))
                {
                    slow = (keep * slow) + ((1 - keep) * sample);
                    sample = (slowGain * slow) + (fastGain * (sample - slow));
                }
            }
        }
    }
}
