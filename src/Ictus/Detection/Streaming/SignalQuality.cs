using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Tells whether about a second of raw samples can be read as EEG.</summary>
internal static class SignalQuality
{
    // From peak to peak. Even a suppressed EEG has more, and the noise of an amplifier nearly as much.
    private const double FlatMicrovolts = 0.9;

    // A quiet signal that is stored in coarse steps also sits at its extremes, so saturation needs a large swing too.
    private const double SaturatedShare = 0.1, SaturatedMicrovolts = 100;

    // As a standard deviation. The largest seizures of the training data reach about half of it.
    private const double DisconnectedMicrovolts = 2000;

    // As a root mean square within the working band. Suppressed EEG has several times as much.
    private const double LeastInBandMicrovolts = 0.35;

    /// <summary>Judges a filtered window whose seconds have passed. An unplugged input picks up mains hum, and has nothing else.</summary>
    public static UnreadableCause? OfWindow(ReadOnlySpan<double> microvolts) =>
        TensorPrimitives.SumOfSquares(microvolts) < LeastInBandMicrovolts * LeastInBandMicrovolts * microvolts.Length ? UnreadableCause.Disconnected : null;

    /// <summary>Judges one channel, in its file's unit.</summary>
    public static UnreadableCause? OfChannel(ReadOnlySpan<double> samples, Channel channel, double microvoltsPerUnit)
    {
        (double lowest, double highest) = (TensorPrimitives.Min(samples), TensorPrimitives.Max(samples));
        double swing = (highest - lowest) * microvoltsPerUnit;
        bool IsAtLimit() => channel.Range is (var floor, var ceiling) && Math.Min(lowest - floor, ceiling - highest) < 1e-3 * (ceiling - floor)
            && Math.Abs(highest) * microvoltsPerUnit > SaturatedMicrovolts;
        return !double.IsFinite(swing) ? UnreadableCause.Disconnected
            : swing < FlatMicrovolts ? (IsAtLimit() ? UnreadableCause.Saturated : UnreadableCause.Flat)
            : swing > SaturatedMicrovolts && samples.Count(lowest) + samples.Count(highest) - 2 > SaturatedShare * samples.Length ? UnreadableCause.Saturated
            : null;
    }

    /// <summary>Judges a trace in µV whose channels have passed. Two electrodes that gel has bridged give a flat one.</summary>
    public static UnreadableCause? OfTrace(ReadOnlySpan<double> microvolts)
    {
        double mean = TensorPrimitives.Sum(microvolts) / microvolts.Length;
        double variance = (TensorPrimitives.SumOfSquares(microvolts) / microvolts.Length) - (mean * mean);
        return !(variance < DisconnectedMicrovolts * DisconnectedMicrovolts) ? UnreadableCause.Disconnected
            : variance < FlatMicrovolts * FlatMicrovolts / 36 ? UnreadableCause.Flat
            : null;
    }
}
