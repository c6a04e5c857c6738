using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Takes the windows of one channel through the layers that see that channel alone.</summary>
internal sealed class TrunkStream(NetworkScorer network) : IWindowSink
{
    // Layers work on this many hops at once: enough to fill their tiles, and few enough to stay in cache.
    private const int HopsAtOnce = 48;

    private readonly InputSettings settings = network.Recipe.Input;
    private readonly NetworkInput input = new(network.Recipe);
    private readonly ConvolutionStream waveLayers = new(network.Wave);
    private readonly RowQueue<float> waveFeatures = new(network.WaveWidth);
    private readonly Steadiness steadiness = new(network.Recipe);
    private readonly ConvolutionStream channelLayers = new(network.Channel);
    private readonly double[] samples = new double[network.Recipe.Input.WindowSamples];
    private readonly Queue<bool> isWindowReadable = new();
    private readonly RowQueue<float> newFeatures = new(network.ChannelReadout.Width);
    private readonly Queue<float> newLogOdds = new();
    private bool hasBegun;
    private int leadingOutputs;

    /// <summary>The features of each finished step.</summary>
    public RowQueue<float> Features { get; } = new(network.ChannelReadout.Width);

    /// <summary>The log odds of each finished step by this channel alone; NaN if it could not be read.</summary>
    public Queue<float> LogOdds { get; } = new();

    public void Add(ReadOnlySpan<double> window, bool isReadable)
    {
        // An output lies in the middle of its hop, and a step at the border of two, so the layers start half a hop in.
        int hop = settings.HopSamples;
        ReadOnlySpan<double> inner = window[(hop / 2)..^(hop / 2)];
        ReadOnlySpan<double> fresh = hasBegun ? inner[^hop..] : inner;
        if (!hasBegun)
        {
            leadingOutputs = inner.Length / hop / 2;
            hasBegun = true;
        }

        fresh.CopyTo(samples);
        input.Convert(samples.AsSpan(0, fresh.Length), waveLayers.Add(fresh.Length));
        steadiness.Add(window);
        isWindowReadable.Enqueue(isReadable);
        if (waveLayers.WaitingSteps >= HopsAtOnce * hop)
        {
            Advance(hasEnded: false);
        }
    }

    public void EndBlock() => Advance(hasEnded: false);

    public void HandOver()
    {
        newFeatures.MoveTo(Features);
        newLogOdds.MoveTo(LogOdds);
    }

    public void EndStretch()
    {
        Advance(hasEnded: true);

        // What is left lies after the middle of the last window, and is no step.
        waveFeatures.Clear();
        input.Restart();
        steadiness.Restart();
        hasBegun = false;
    }

    private void Advance(bool hasEnded)
    {
        AdvanceWave(hasEnded);
        steadiness.Flush();
        while (waveFeatures.Count > 0 && steadiness.IsReady(hasEnded))
        {
            Span<float> joined = channelLayers.Add(1);
            waveFeatures[0].CopyTo(joined);
            waveFeatures.RemoveOldest();
            steadiness.Take(joined[network.WaveWidth..]);
        }

        int width = network.ChannelReadout.Width;
        ReadOnlySpan<float> outputs = channelLayers.Advance(hasEnded);
        for (int first = 0; first < outputs.Length; first += width)
        {
            ReadOnlySpan<float> features = outputs.Slice(first, width);
            features.CopyTo(newFeatures.Add());
            newLogOdds.Enqueue(isWindowReadable.Dequeue() ? network.ChannelReadout.LogOdds(features) : float.NaN);
        }
    }

    private void AdvanceWave(bool hasEnded)
    {
        ReadOnlySpan<float> outputs = waveLayers.Advance(hasEnded);
        for (int first = 0; first < outputs.Length; first += network.WaveWidth)
        {
            // The outputs before the middle of the first window are no steps.
            if (leadingOutputs > 0)
            {
                leadingOutputs--;
                continue;
            }

            outputs.Slice(first, network.WaveWidth).CopyTo(waveFeatures.Add());
        }
    }
}
