using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Tells whether about a second of raw samples can be read as EEG.</summary>
internal static class SignalQuality
{
    // From peak to peak. Even a suppressed EEG has more, and the noise of an amplifier nearly as much.
    private const double FlatMicrovolts = 0.9;

    // A quiet signal that is stored in coarse steps also sits at its extremes, so saturation needs a large swing too.
    private const double SaturatedShare = 0.1,
        SaturatedMicrovolts = 100;

    // As a standard deviation. The largest seizures of the training data reach about half of it.
    private const double DisconnectedMicrovolts = 2000;

    // As a root mean square within the working band. Suppressed EEG has several times as much.
    private const double LeastInBandMicrovolts = 0.35;

    // Amplifier noise stays under this in the working band. Unlike EEG that is as faint, it has most of its power outside.
    private const double MostNoiseMicrovolts = 2,
        MostNoiseShareInBand = 0.4;

    /// <summary>Judges a filtered window whose seconds have passed. An unplugged input has mains hum and the amplifier's noise, and nothing else.</summary>
    /// <param name="microvolts">The working band.</param>
    /// <param name="rawVariance">The least of its seconds before they were filtered.</param>
    public static UnreadableCause? OfWindow(ReadOnlySpan<double> microvolts, double rawVariance)
    {
        // Where a recording begins or ends, filtered hum leaves a click, so the quieter half tells what the noise is.
        int half = microvolts.Length / 2;
        (double early, double late) = (
            TensorPrimitives.SumOfSquares(microvolts[..half]),
            TensorPrimitives.SumOfSquares(microvolts[half..])
        );
        (double power, double quiet) = ((early + late) / microvolts.Length, Math.Min(early, late) / half);
        bool isNoise = quiet < MostNoiseMicrovolts * MostNoiseMicrovolts && quiet < MostNoiseShareInBand * rawVariance;
        return isNoise || power < LeastInBandMicrovolts * LeastInBandMicrovolts ? UnreadableCause.Disconnected : null;
    }

    /// <summary>Judges one channel, in its file's unit.</summary>
    public static UnreadableCause? OfChannel(ReadOnlySpan<double> samples, Channel channel, double microvoltsPerUnit)
    {
        (double lowest, double highest) = (TensorPrimitives.Min(samples), TensorPrimitives.Max(samples));
        double swing = (highest - lowest) * microvoltsPerUnit;
        bool IsAtLimit() =>
            channel.Range is (var floor, var ceiling)
            && Math.Min(lowest - floor, ceiling - highest) < 1e-3 * (ceiling - floor)
            && Math.Abs(highest) * microvoltsPerUnit > SaturatedMicrovolts;
        return !double.IsFinite(swing) ? UnreadableCause.Disconnected
            : swing < FlatMicrovolts ? (IsAtLimit() ? UnreadableCause.Saturated : UnreadableCause.Flat)
            : swing > SaturatedMicrovolts
            && samples.Count(lowest) + samples.Count(highest) - 2 > SaturatedShare * samples.Length
                ? UnreadableCause.Saturated
            : null;
    }

    /// <summary>Judges a trace in µV whose channels have passed. Two electrodes that gel has bridged give a flat one.</summary>
    public static Verdict OfTrace(ReadOnlySpan<double> microvolts)
    {
        double mean = TensorPrimitives.Sum(microvolts) / microvolts.Length;
        double variance = (TensorPrimitives.SumOfSquares(microvolts) / microvolts.Length) - (mean * mean);
        UnreadableCause? cause =
            !(variance < DisconnectedMicrovolts * DisconnectedMicrovolts) ? UnreadableCause.Disconnected
            : variance < FlatMicrovolts * FlatMicrovolts / 36 ? UnreadableCause.Flat
            : null;
        return new Verdict(cause, variance);
    }

    /// <summary>What was made of a second: why it cannot be read, or else its variance in µV².</summary>
    public readonly record struct Verdict(UnreadableCause? Cause, double Variance = 0);
}
