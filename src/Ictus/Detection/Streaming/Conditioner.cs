using System.Numerics.Tensors;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// Turns the raw samples of one derivation into µV at the working rate, and judges their quality. It works
/// hop by hop whatever the size of the blocks that it is given, so live data and a file give the same bits.
/// </summary>
internal sealed class Conditioner
{
    private readonly Derivation derivation;
    private readonly Channel plusChannel;
    private readonly Channel? minusChannel;
    private readonly double plusScale,
        minusScale,
        samplesPerHop;
    private readonly Resampler? resampler;
    private readonly Action<Span<double>> onSamples;
    private readonly Action<SignalQuality.Verdict> onHop;
    private readonly double[] plus,
        minus,
        resampled;
    private ResampleStream? stream;
    private long hops;
    private int filled;
    private double lastReadable;

    /// <summary>Gives samples to <paramref name="onSamples"/> as they become ready, which is a little after <paramref name="onHop"/> has heard how their hop was judged.</summary>
    public Conditioner(
        DetectorRecipe recipe,
        Derivation derivation,
        IReadOnlyList<Channel> channels,
        Action<Span<double>> onSamples,
        Action<SignalQuality.Verdict> onHop
    )
    {
        (this.derivation, this.onSamples, this.onHop) = (derivation, onSamples, onHop);
        (plusChannel, minusChannel) = (
            channels[derivation.Plus],
            derivation.Minus is { } index ? channels[index] : null
        );
        (plusScale, minusScale) = (plusChannel.MicrovoltsPerUnit ?? 1, minusChannel?.MicrovoltsPerUnit ?? 1);
        double rateHz = plusChannel.RateHz.GetValueOrDefault();
        samplesPerHop = rateHz * recipe.HopSeconds;
        plus = new double[(int)samplesPerHop + 2];
        minus = new double[minusChannel is null ? 0 : plus.Length];
        resampler = rateHz == recipe.RateHz ? null : new Resampler(rateHz, recipe.RateHz);
        stream = resampler?.Start();
        resampled = new double[stream?.MostOutput(plus.Length) ?? 0];
    }

    private int HopLength => (int)(Math.Round((hops + 1) * samplesPerHop) - Math.Round(hops * samplesPerHop));

    /// <summary>Takes the next samples of all channels, in their files' units, and uses its own.</summary>
    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        ReadOnlySpan<double> plusSamples = block[derivation.Plus].Span,
            minusSamples = derivation.Minus is { } index ? block[index].Span : [];
        for (int at = 0, count; at < plusSamples.Length; at += count)
        {
            count = Math.Min(HopLength - filled, plusSamples.Length - at);
            plusSamples.Slice(at, count).CopyTo(plus.AsSpan(filled));
            if (minusChannel is not null)
            {
                minusSamples.Slice(at, count).CopyTo(minus.AsSpan(filled));
            }

            if ((filled += count) == HopLength)
            {
                PassOn(isWholeHop: true);
            }
        }
    }

    /// <summary>Gives out the last samples before a gap or the end. What is pushed next starts afresh.</summary>
    public void EndStretch()
    {
        if (filled > 0)
        {
            PassOn(isWholeHop: false);
        }

        if (stream is not null && hops > 0)
        {
            onSamples(resampled.AsSpan(0, stream.Finish(resampled)));
            stream = resampler!.Start();
        }

        (hops, lastReadable) = (0, 0);
    }

    private void PassOn(bool isWholeHop)
    {
        Span<double> trace = plus.AsSpan(0, filled);
        UnreadableCause? cause = SignalQuality.OfChannel(trace, plusChannel, plusScale);
        TensorPrimitives.Multiply(trace, plusScale, trace);
        if (minusChannel is not null)
        {
            cause ??= SignalQuality.OfChannel(minus.AsSpan(0, filled), minusChannel, minusScale);
            TensorPrimitives.MultiplyAdd(minus.AsSpan(0, filled), -minusScale, trace, trace);
        }

        // Holding the last good value keeps a NaN or a swing of volts from ringing on in the filters.
        SignalQuality.Verdict verdict = cause is null ? SignalQuality.OfTrace(trace) : new(cause);
        if (verdict.Cause is not null)
        {
            trace.Fill(lastReadable);
        }

        (lastReadable, filled) = (trace[^1], 0);
        hops++;
        if (isWholeHop)
        {
            onHop(verdict);
        }

        onSamples(stream is null ? trace : resampled.AsSpan(0, stream.Process(trace, resampled)));
    }
}
