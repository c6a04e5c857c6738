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
    private readonly Electrode plus;
    private readonly Electrode? minus;
    private readonly double samplesPerHop;
    private readonly Resampler? resampler;
    private readonly Action<Span<double>> onSamples;
    private readonly Action<HopQuality> onHop;
    private readonly double[] resampled;
    private ResampleStream? stream;
    private long hops;
    private int filled;
    private double lastReadable;

    /// <summary>
    /// Gives samples to <paramref name="onSamples"/> as they become ready, which is a little after
    /// <paramref name="onHop"/> has been told the quality of their hop.
    /// </summary>
    public Conditioner(
        InputSettings settings,
        Derivation derivation,
        IReadOnlyList<Channel> channels,
        Action<Span<double>> onSamples,
        Action<HopQuality> onHop
    )
    {
        this.onSamples = onSamples;
        this.onHop = onHop;

        double rateHz = channels[derivation.Plus].RateHz.GetValueOrDefault();
        samplesPerHop = rateHz * settings.HopSeconds;
        int longestHop = (int)samplesPerHop + 2;
        int longestBridge = (int)Math.Round(settings.BridgeSeconds * rateHz);
        plus = new Electrode(derivation.Plus, channels[derivation.Plus], longestHop, longestBridge);
        minus = derivation.Minus is { } index ? new Electrode(index, channels[index], longestHop, longestBridge) : null;

        resampler = rateHz == settings.RateHz ? null : new Resampler(rateHz, settings.RateHz);
        stream = resampler?.Start();
        resampled = new double[stream?.MaxOutput(longestHop) ?? 0];
    }

    /// <summary>The time of the lost samples that have been filled in, in the input that lost more.</summary>
    public double BridgedSeconds => Math.Max(plus.BridgedSeconds, minus?.BridgedSeconds ?? 0);

    private int HopLength => (int)(Math.Round((hops + 1) * samplesPerHop) - Math.Round(hops * samplesPerHop));

    /// <summary>Takes the next samples of all channels, in their files' units, and uses its own.</summary>
    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        int length = block[plus.Index].Length;
        int taken = 0;
        while (taken < length)
        {
            int count = Math.Min(HopLength - filled, length - taken);
            plus.Take(block, taken, count, filled);
            minus?.Take(block, taken, count, filled);
            taken += count;
            filled += count;
            if (filled == HopLength)
            {
                SendHop(isWhole: true);
            }
        }
    }

    /// <summary>Gives out the last samples before a gap or the end. What is pushed next starts afresh.</summary>
    public void EndStretch()
    {
        if (filled > 0)
        {
            SendHop(isWhole: false);
        }

        if (stream is not null && hops > 0)
        {
            onSamples(resampled.AsSpan(0, stream.Finish(resampled)));
            stream = resampler!.Start();
        }

        plus.Bridge.Restart();
        minus?.Bridge.Restart();
        hops = 0;
        lastReadable = 0;
    }

    private void SendHop(bool isWhole)
    {
        plus.Bridge.Fill(plus.Hop.AsSpan(0, filled));
        minus?.Bridge.Fill(minus.Hop.AsSpan(0, filled));
        UnreadableCause? cause = plus.Judge(filled) ?? minus?.Judge(filled);
        Span<double> trace = plus.Hop.AsSpan(0, filled);
        TensorPrimitives.Multiply(trace, plus.MicrovoltsPerUnit, trace);
        if (minus is not null)
        {
            TensorPrimitives.MultiplyAdd(minus.Hop.AsSpan(0, filled), -minus.MicrovoltsPerUnit, trace, trace);
        }

        HopQuality quality = cause is null ? SignalQuality.OfTrace(trace) : new HopQuality(cause);
        if (quality.Cause is not null)
        {
            // Holding the last good value keeps a NaN or a swing of volts from ringing on in the filters.
            trace.Fill(lastReadable);
        }

        lastReadable = trace[^1];
        filled = 0;
        hops++;
        if (isWhole)
        {
            onHop(quality);
        }

        onSamples(stream is null ? trace : resampled.AsSpan(0, stream.Process(trace, resampled)));
    }

    /// <summary>One input of the derivation, with the samples of the hop that is being collected.</summary>
    private sealed class Electrode(int index, Channel channel, int longestHop, int longestBridge)
    {
        public int Index => index;

        public double MicrovoltsPerUnit { get; } = channel.MicrovoltsPerUnit ?? 1;

        public double[] Hop { get; } = new double[longestHop];

        public SampleBridge Bridge { get; } = new(longestBridge);

        public double BridgedSeconds => Bridge.Bridged / channel.RateHz.GetValueOrDefault();

        public void Take(IReadOnlyList<ReadOnlyMemory<double>> block, int first, int count, int place)
        {
            ReadOnlySpan<double> samples = block[index].Span[first..];
            samples[..count].CopyTo(Hop.AsSpan(place));

            // A block is larger than the fast caches. The next hop arrives there while this one is measured.
            for (int i = count; i < Math.Min(2 * count, samples.Length); i += Scratch.DoublesPerLine)
            {
                samples.Prefetch(i);
            }
        }

        public UnreadableCause? Judge(int count) =>
            SignalQuality.OfChannel(Hop.AsSpan(0, count), channel, MicrovoltsPerUnit);
    }
}
