using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Takes one derivation from raw samples to filtered windows, and judges whether each can be read.</summary>
internal sealed class ChannelStream
{
    private readonly IWindowSink sink;
    private readonly Conditioner conditioner;
    private readonly Butterworth highPass;
    private readonly Queue<HopQuality> hops = new();
    private readonly Queue<UnreadableCause?> newCauses = new();
    private readonly double[] window;
    private readonly int hopSamples;
    private FilterStream filter;
    private int filled;

    public ChannelStream(
        InputSettings settings,
        Derivation derivation,
        IReadOnlyList<Channel> channels,
        IWindowSink sink
    )
    {
        this.sink = sink;
        conditioner = new Conditioner(settings, derivation, channels, Collect, hops.Enqueue);
        highPass = Butterworth.HighPass(2, settings.HighPassHz, settings.RateHz);
        filter = highPass.Start(settled: true);
        window = new double[settings.WindowSamples];
        hopSamples = settings.HopSamples;
    }

    /// <summary>For each window that has been handed over: why it could not be read, or null if it could.</summary>
    public Queue<UnreadableCause?> Causes { get; } = new();

    public double BridgedSeconds => conditioner.BridgedSeconds;

    public void Push(IReadOnlyList<ReadOnlyMemory<double>> block)
    {
        conditioner.Push(block);
        sink.EndBlock();
    }

    /// <inheritdoc cref="IWindowSink.HandOver"/>
    public void HandOver()
    {
        newCauses.MoveTo(Causes);
        sink.HandOver();
    }

    /// <summary>Finishes the windows before a gap or the end.</summary>
    public void EndStretch()
    {
        conditioner.EndStretch();
        sink.EndStretch();
        hops.Clear();
        filled = 0;
        filter = highPass.Start(settled: true);
    }

    private void Collect(Span<double> samples)
    {
        filter.Process(samples);
        while (samples.Length > 0)
        {
            int count = Math.Min(window.Length - filled, samples.Length);
            samples[..count].CopyTo(window.AsSpan(filled));
            samples = samples[count..];
            filled += count;
            if (filled == window.Length)
            {
                SendWindow();
            }
        }
    }

    private void SendWindow()
    {
        UnreadableCause? cause = CauseOfWindow();
        newCauses.Enqueue(cause);
        sink.Add(window, isReadable: cause is null);

        hops.TryDequeue(out _);
        window.AsSpan(hopSamples).CopyTo(window);
        filled -= hopSamples;
    }

    private UnreadableCause? CauseOfWindow()
    {
        int hopsLeft = window.Length / hopSamples;
        double? leastVariance = null;
        foreach (HopQuality hop in hops)
        {
            if (hopsLeft == 0)
            {
                break;
            }

            if (hop.Cause is not null)
            {
                return hop.Cause;
            }

            leastVariance = Math.Min(leastVariance ?? hop.Variance, hop.Variance);
            hopsLeft--;
        }

        return SignalQuality.OfWindow(window, leastVariance ?? 0);
    }
}
