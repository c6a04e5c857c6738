namespace Ictus.Detection;

/// <summary>The shapes from which synthetic EEG and artefacts are made. Each is added to what is there.</summary>
internal static class Waves
{
    /// <summary>Noise whose power falls with frequency, like the background of EEG.</summary>
    public static void AddPinkNoise(Span<double> signal, double rateHz, double rms, Rng rng)
    {
        AddLowPassedNoise(signal, rateHz, cornerHz: 0.8, rms * 0.8, rng);
        AddLowPassedNoise(signal, rateHz, cornerHz: 6, rms * 0.6, rng);
    }

    /// <summary>Noise in a narrow band: a rhythm that waxes and wanes.</summary>
    public static void AddResonance(
        Span<double> signal,
        double rateHz,
        double centreHz,
        double widthHz,
        double rms,
        Rng rng
    )
    {
        double radius = Math.Exp(-Math.PI * widthHz / rateHz);
        double drive = Math.Sqrt(2 * (1 - (radius * radius)));
        (double sin, double cos) = Math.SinCos(Math.Tau * centreHz / rateHz);
        double real = rng.Normal();
        double imaginary = rng.Normal();
        foreach (ref double sample in signal)
        {
            double nextReal = (radius * ((cos * real) - (sin * imaginary))) + (drive * rng.Normal());
            imaginary = radius * ((sin * real) + (cos * imaginary));
            real = nextReal;
            sample += rms * imaginary;
        }
    }

    /// <summary>A smooth rise to <paramref name="height"/> and a smooth fall.</summary>
    public static void AddBump(
        Span<double> signal,
        double rateHz,
        double startSeconds,
        double riseSeconds,
        double fallSeconds,
        double height
    )
    {
        double peakSeconds = startSeconds + riseSeconds;
        double end = Math.Min(signal.Length, (peakSeconds + fallSeconds) * rateHz);
        for (int i = Math.Max(0, (int)Math.Ceiling(startSeconds * rateHz)); i < end; i++)
        {
            double fromPeak = (i / rateHz) - peakSeconds;
            signal[i] += height * 0.5 * (1 + Math.Cos(Math.PI * fromPeak / (fromPeak < 0 ? riseSeconds : fallSeconds)));
        }
    }

    /// <summary>
    /// The typical change in a tenth of a second. It is near the root mean square of the rhythms, whatever the drift
    /// and the artefacts.
    /// </summary>
    public static double Level(ReadOnlySpan<double> trace, double rateHz)
    {
        const int Stride = 8;
        int lag = (int)(0.1 * rateHz);
        var changes = new List<double>();
        for (int i = lag; i < trace.Length; i += Stride)
        {
            double change = Math.Abs(trace[i] - trace[i - lag]);
            if (change > 0)
            {
                changes.Add(change);
            }
        }

        changes.Sort();
        return changes.Count > 0 ? 1.3 * changes[changes.Count / 2] : 0;
    }

    private static void AddLowPassedNoise(Span<double> signal, double rateHz, double cornerHz, double rms, Rng rng)
    {
        double keep = Math.Exp(-Math.Tau * cornerHz / rateHz);
        double drive = Math.Sqrt(1 - (keep * keep));
        double state = rng.Normal();
        foreach (ref double sample in signal)
        {
            state = (keep * state) + (drive * rng.Normal());
            sample += rms * state;
        }
    }
}
