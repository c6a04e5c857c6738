using Ictus.Signals;

namespace Ictus.Dsp;

/// <summary>Filters and transforms of a whole <see cref="Signal"/>. Each leaves its input as it is.</summary>
public static class SignalProcessing
{
    /// <summary>Keeps what lies below <paramref name="cutoffHz"/>, with a Butterworth filter.</summary>
    /// <param name="signal">A signal with a rate.</param>
    /// <param name="cutoffHz">Where one pass halves the power; below half the rate.</param>
    /// <param name="order">The order of one pass, from 1 to 24.</param>
    /// <param name="zeroPhase">
    /// Whether to filter forwards and backwards, which delays nothing, or once from rest.
    /// </param>
    /// <exception cref="OptionException">The cut-off or the order is out of range.</exception>
    /// <exception cref="InputException">
    /// The signal has no rate or no samples, or holds a NaN or an infinity.
    /// </exception>
    public static Signal LowPass(this Signal signal, double cutoffHz, int order = 4, bool zeroPhase = true) =>
        Filter(signal, Butterworth.LowPass(order, cutoffHz, signal.RateHz), zeroPhase);

    /// <summary>Keeps what lies above <paramref name="cutoffHz"/>, with a Butterworth filter.</summary>
    /// <inheritdoc cref="LowPass"/>
    public static Signal HighPass(this Signal signal, double cutoffHz, int order = 4, bool zeroPhase = true) =>
        Filter(signal, Butterworth.HighPass(order, cutoffHz, signal.RateHz), zeroPhase);

    /// <summary>
    /// Keeps what lies between <paramref name="lowHz"/> and <paramref name="highHz"/>, with a Butterworth filter.
    /// </summary>
    /// <param name="signal">A signal with a rate.</param>
    /// <param name="lowHz">The lower edge, where one pass halves the power.</param>
    /// <param name="highHz">The upper edge; below half the rate.</param>
    /// <param name="order">The order of each edge in one pass, from 1 to 24.</param>
    /// <param name="zeroPhase">
    /// Whether to filter forwards and backwards, which delays nothing, or once from rest.
    /// </param>
    /// <inheritdoc cref="LowPass" path="/exception"/>
    public static Signal BandPass(
        this Signal signal,
        double lowHz,
        double highHz,
        int order = 4,
        bool zeroPhase = true
    ) => Filter(signal, Butterworth.BandPass(order, lowHz, highHz, signal.RateHz), zeroPhase);

    /// <summary>
    /// The same stretch of time at another rate, with no delay. Frequencies up to 3/8 of the lower rate are kept,
    /// and those from half of it on are removed.
    /// </summary>
    /// <exception cref="OptionException">
    /// The rate is not positive, or is over 10,000 times higher or lower than the signal's.
    /// </exception>
    /// <exception cref="InputException">
    /// The signal has no rate or no samples, holds a NaN or an infinity, or would grow too long.
    /// </exception>
    public static Signal Resample(this Signal signal, double rateHz) =>
        new(new Resampler(signal.RateHz, rateHz).Resample(FiniteSamples(signal)), rateHz)
        {
            Label = signal.Label,
            Unit = signal.Unit,
            StartSeconds = signal.StartSeconds,
        };

    /// <summary>The imaginary part of the analytic signal, by an FFT of exactly the signal's length.</summary>
    /// <exception cref="InputException">The signal has no samples, or holds a NaN or an infinity.</exception>
    public static Signal HilbertTransform(this Signal signal) => signal.WithSamples(Imaginary(signal));

    /// <summary>The magnitude of the analytic signal.</summary>
    /// <inheritdoc cref="HilbertTransform" path="/exception"/>
    public static Signal Envelope(this Signal signal)
    {
        double[] envelope = Imaginary(signal);
        for (int i = 0; i < envelope.Length; i++)
        {
            envelope[i] = double.Hypot(signal.Samples[i], envelope[i]);
        }

        return signal.WithSamples(envelope);
    }

    /// <summary>
    /// Welch's power spectrum: the mean over Hann windows that overlap by half, each with its mean removed.
    /// </summary>
    /// <param name="signal">A signal with a rate.</param>
    /// <param name="segmentLength">The samples in a window. A shorter signal is one window.</param>
    /// <exception cref="OptionException">The segment is shorter than 2 samples.</exception>
    /// <exception cref="InputException">
    /// The signal has no rate or no samples, or holds a NaN or an infinity.
    /// </exception>
    public static PowerSpectrum Welch(this Signal signal, int segmentLength = 256)
    {
        OptionException.ThrowIfOutside(nameof(segmentLength), segmentLength, 2);
        segmentLength = Math.Min(segmentLength, signal.Length);
        var density = new double[(segmentLength / 2) + 1];
        Dsp.Welch.Density(FiniteSamples(signal), signal.RateHz, segmentLength, density);
        return new PowerSpectrum(density, signal.RateHz / segmentLength);
    }

    private static Signal Filter(Signal signal, Butterworth filter, bool zeroPhase)
    {
        var filtered = new double[signal.Length];
        if (zeroPhase)
        {
            filter.FilterZeroPhase(FiniteSamples(signal), filtered);
        }
        else
        {
            filter.Filter(FiniteSamples(signal), filtered);
        }

        return signal.WithSamples(filtered);
    }

    private static double[] Imaginary(Signal signal)
    {
        var imaginary = new double[signal.Length];
        Hilbert.Transform(FiniteSamples(signal), imaginary);
        return imaginary;
    }

    // One NaN would spread over the whole result.
    private static ReadOnlySpan<double> FiniteSamples(Signal signal)
    {
        if (signal.Length == 0)
        {
            throw new InputException(DiagnosticCodes.TooShort, null, $"The signal has no samples.");
        }

        if (!double.IsFinite(VectorOps.Peak(signal.Samples)))
        {
            int index = Array.FindIndex(signal.Samples.ToArray(), sample => !double.IsFinite(sample));
            throw new InputException(
                DiagnosticCodes.InvalidValue,
                null,
                $"Sample {index} is {signal.Samples[index]}; filters and spectra need finite numbers."
            );
        }

        return signal.Samples;
    }
}
