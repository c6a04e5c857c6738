using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Takes the windows of one channel through the trunk of the network.</summary>
internal sealed class TrunkStream(NetworkScorer network) : IWindowSink
{
    // Layers work on this many hops at once: enough to fill their tiles, and few enough to stay in cache.
    private const int HopsAtOnce = 48;

    private readonly InputSettings settings = network.Recipe.Input;
    private readonly NetworkInput input = new(network.Recipe);
    private readonly ConvolutionStream layers = new(network.Trunk);
    private readonly double[] samples = new double[network.Recipe.Input.WindowSamples];
    private readonly Queue<bool> isWindowReadable = new();
    private bool hasBegun;
    private int leadingOutputs;

    /// <summary>The features of each finished step.</summary>
    public RowQueue<float> Features { get; } = new(network.ChannelReadout.Width);

    /// <summary>The log odds of each finished step by this channel alone; NaN if it could not be read.</summary>
    public Queue<float> LogOdds { get; } = new();

    public void Add(ReadOnlySpan<double> window, bool isReadable)
    {
        // An output lies in the middle of its hop, and a step at the border of two, so the trunk starts half a hop in.
        int hop = settings.HopSamples;
        ReadOnlySpan<double> inner = window[(hop / 2)..^(hop / 2)];
        ReadOnlySpan<double> fresh = hasBegun ? inner[^hop..] : inner;
        if (!hasBegun)
        {
            leadingOutputs = inner.Length / hop / 2;
            hasBegun = true;
        }

        fresh.CopyTo(samples);
        input.Convert(samples.AsSpan(0, fresh.Length), layers.Add(fresh.Length));
        isWindowReadable.Enqueue(isReadable);
        if (layers.WaitingSteps >= HopsAtOnce * hop)
        {
            Advance(hasEnded: false);
        }
    }

    public void EndBlock() => Advance(hasEnded: false);

    public void EndStretch()
    {
        Advance(hasEnded: true);
        input.Restart();
        hasBegun = false;
    }

    // The outputs before the middle of the first window, and after that of the last, are no steps.
    private void Advance(bool hasEnded)
    {
        int width = network.ChannelReadout.Width;
        ReadOnlySpan<float> outputs = layers.Advance(hasEnded);
        for (int first = 0; first < outputs.Length; first += width)
        {
            if (leadingOutputs > 0)
            {
                leadingOutputs--;
                continue;
            }

            outputs.Slice(first, width).CopyTo(Features.Add());
        }

        while (LogOdds.Count < Features.Count && isWindowReadable.TryDequeue(out bool isReadable))
        {
            LogOdds.Enqueue(isReadable ? network.ChannelReadout.LogOdds(Features[LogOdds.Count]) : float.NaN);
        }

        if (hasEnded)
        {
            Features.KeepOldest(LogOdds.Count);
        }
    }
}
