namespace Ictus.Detection;

/// <summary>The shapes from which synthetic EEG and artefacts are put together. Each is added to what is there.</summary>
internal static class Waves
{
    /// <summary>Noise whose power falls with frequency, like the background of EEG.</summary>
    public static void AddPinkNoise(Span<double> signal, double rateHz, double rms, Rng rng)
    {
        foreach ((double cornerHz, double share) in (ReadOnlySpan<(double, double)>)[(0.8, 0.8), (6, 0.6)])
        {
            double keep = Math.Exp(-Math.Tau * cornerHz / rateHz),
                drive = Math.Sqrt(1 - (keep * keep)),
                state = rng.Normal();
            foreach (ref double sample in signal)
            {
                state = (keep * state) + (drive * rng.Normal());
                sample += rms * share * state;
            }
        }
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
        double radius = Math.Exp(-Math.PI * widthHz / rateHz),
            drive = Math.Sqrt(2 * (1 - (radius * radius)));
        (double sin, double cos) = Math.SinCos(Math.Tau * centreHz / rateHz);
        (double real, double imaginary) = (rng.Normal(), rng.Normal());
        foreach (ref double sample in signal)
        {
            (real, imaginary) = (
                (radius * ((cos * real) - (sin * imaginary))) + (drive * rng.Normal()),
                radius * ((sin * real) + (cos * imaginary))
            );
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
        double peak = startSeconds + riseSeconds;
        for (
            int i = Math.Max(0, (int)Math.Ceiling(startSeconds * rateHz));
            i < Math.Min(signal.Length, (peak + fallSeconds) * rateHz);
            i++
        )
        {
            double fromPeak = (i / rateHz) - peak;
            signal[i] += height * 0.5 * (1 + Math.Cos(Math.PI * fromPeak / (fromPeak < 0 ? riseSeconds : fallSeconds)));
        }
    }
}
