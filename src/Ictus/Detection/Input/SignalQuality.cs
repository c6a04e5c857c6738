using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Tells whether about a second of raw samples can be read as EEG. Stored models depend on it.</summary>
internal static class SignalQuality
{
    // From peak to peak. Even a suppressed EEG has more, and the noise of an amplifier nearly as much.
    private const double FlatMicrovolts = 0.9;

    // A quiet signal that is stored in coarse steps also sits at its extremes, so saturation needs a large swing too.
    private const double SaturatedShare = 0.1;
    private const double SaturatedMicrovolts = 100;

    // As a standard deviation. The largest seizures of the training data reach about half of it.
    private const double DisconnectedMicrovolts = 2000;

    // As a root mean square within the working band. Suppressed EEG has several times as much.
    private const double LeastInBandMicrovolts = 0.35;

    // Amplifier noise stays under this in the working band. Unlike faint EEG, it has most of its power outside.
    private const double MostNoiseMicrovolts = 2;
    private const double MostNoiseShareInBand = 0.4;

    /// <summary>Judges one channel, in its file's unit.</summary>
    public static UnreadableCause? OfChannel(ReadOnlySpan<double> samples, Channel channel, double microvoltsPerUnit)
    {
        (double lowest, double highest) = VectorOps.Range(samples);
        double swing = (highest - lowest) * microvoltsPerUnit;
        if (!double.IsFinite(swing))
        {
            return UnreadableCause.Disconnected;
        }

        if (swing < FlatMicrovolts)
        {
            bool isLarge = Math.Abs(highest) * microvoltsPerUnit > SaturatedMicrovolts;
            return isLarge && IsAtLimit(channel, lowest, highest) ? UnreadableCause.Saturated : UnreadableCause.Flat;
        }

        if (swing <= SaturatedMicrovolts)
        {
            return null;
        }

        int repeatedExtremes = samples.Count(lowest) + samples.Count(highest) - 2;
        return repeatedExtremes > SaturatedShare * samples.Length ? UnreadableCause.Saturated : null;
    }

    /// <summary>Judges a trace in µV whose channels have passed. Electrodes bridged by gel give a flat one.</summary>
    public static HopQuality OfTrace(ReadOnlySpan<double> microvolts)
    {
        double mean = TensorPrimitives.Sum(microvolts) / microvolts.Length;
        double variance = (TensorPrimitives.SumOfSquares(microvolts) / microvolts.Length) - (mean * mean);
        if (!(variance < DisconnectedMicrovolts * DisconnectedMicrovolts))
        {
            return new HopQuality(UnreadableCause.Disconnected, variance);
        }

        // The swing from peak to peak is about six standard deviations.
        bool isFlat = variance < FlatMicrovolts * FlatMicrovolts / 36;
        return new HopQuality(isFlat ? UnreadableCause.Flat : null, variance);
    }

    /// <summary>Judges a filtered window whose hops have passed. An unplugged input has only hum and noise.</summary>
    /// <param name="microvolts">The working band.</param>
    /// <param name="rawVariance">The least of its hops before they were filtered.</param>
    public static UnreadableCause? OfWindow(ReadOnlySpan<double> microvolts, double rawVariance)
    {
        // Where a recording begins or ends, filtered hum leaves a click, so the quieter half tells what the noise is.
        int half = microvolts.Length / 2;
        double early = TensorPrimitives.SumOfSquares(microvolts[..half]);
        double late = TensorPrimitives.SumOfSquares(microvolts[half..]);
        double power = (early + late) / microvolts.Length;
        double quiet = Math.Min(early, late) / half;

        bool isNoise = quiet < MostNoiseMicrovolts * MostNoiseMicrovolts && quiet < MostNoiseShareInBand * rawVariance;
        return isNoise || power < LeastInBandMicrovolts * LeastInBandMicrovolts ? UnreadableCause.Disconnected : null;
    }

    private static bool IsAtLimit(Channel channel, double lowest, double highest) =>
        channel.Range is (var floor, var ceiling)
        && Math.Min(lowest - floor, ceiling - highest) < 1e-3 * (ceiling - floor);
}
