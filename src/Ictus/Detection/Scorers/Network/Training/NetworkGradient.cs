using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Takes excerpts through a network, and sums the gradient of their loss.</summary>
internal sealed class NetworkGradient
{
    // False alarms are what matters, so a step of background counts for more than a step of seizure.
    private const float BackgroundWeight = 2;

    // The weight of the loss of the channels' own log odds, beside that of the head.
    private const float ChannelLossWeight = 0.3f;

    private readonly NetworkScorer network;
    private readonly List<TrunkPass> trunks = [];
    private readonly ConvolutionPass head;
    private readonly int mostSteps;
    private readonly int width;
    private readonly float[] pooled;

    public NetworkGradient(NetworkScorer network, int mostSteps)
    {
        this.network = network;
        this.mostSteps = mostSteps;
        width = network.ChannelReadout.Width;
        Wave = [.. network.Wave.Select(layer => new LayerGradient(layer))];
        Channel = [.. network.Channel.Select(layer => new LayerGradient(layer))];
        Head = [.. network.Head.Select(layer => new LayerGradient(layer))];
        ChannelReadout = new float[network.ChannelReadout.Parameters.Length];
        StepReadout = new float[network.StepReadout.Parameters.Length];
        head = new ConvolutionPass(Head, mostSteps);
        pooled = new float[mostSteps * MeanMaxPool.Rows * width];
    }

    public LayerGradient[] Layers => [.. Wave, .. Channel, .. Head];

    public LayerGradient[] Wave { get; }

    public LayerGradient[] Channel { get; }

    public LayerGradient[] Head { get; }

    public float[] ChannelReadout { get; }

    public float[] StepReadout { get; }

    /// <summary>
    /// The share of marked steps in which no seizure can be seen. Without this allowance the network would learn to
    /// know those steps by their patient and their hospital.
    /// </summary>
    public float InvisibleShare { get; set; }

    /// <summary>Begins a batch.</summary>
    public void Clear()
    {
        Array.ForEach(Layers, layer => layer.Clear());
        Array.Clear(ChannelReadout);
        Array.Clear(StepReadout);
    }

    /// <summary>The log odds of each step of an excerpt, whose traces it overwrites.</summary>
    public float[] Forward(LabelledExcerpt excerpt)
    {
        int steps = excerpt.Labels.Length;
        for (int channel = 0; channel < excerpt.Traces.Length; channel++)
        {
            ForwardTrunk(channel, excerpt.Traces[channel]);
        }

        Array.Clear(pooled);
        for (int step = 0; step < steps; step++)
        {
            foreach (int channel in excerpt.ReadableChannels[step])
            {
                MeanMaxPool.Add(FeaturesOf(channel, step), PooledAt(step));
            }

            MeanMaxPool.Finish(PooledAt(step), excerpt.ReadableChannels[step].Length);
        }

        Span<float> headInput = head.Begin(steps);
        pooled.AsSpan(0, headInput.Length).CopyTo(headInput);
        head.Forward();
        return
        [
            .. Enumerable.Range(0, steps).Select(step => network.StepReadout.LogOdds(head.Output[HeadRange(step)])),
        ];
    }

    /// <summary>Adds the gradient of an excerpt's loss, and returns that loss.</summary>
    public double Add(LabelledExcerpt excerpt)
    {
        float[] logOdds = Forward(excerpt);
        double loss = 0;
        for (int step = 0; step < logOdds.Length; step++)
        {
            if (excerpt.Labels[step] == StepLabel.Unsure || excerpt.ReadableChannels[step].Length == 0)
            {
                continue;
            }

            bool isSeizure = excerpt.Labels[step] is StepLabel.Seizure or StepLabel.Discharge;
            (double stepLoss, float slope) = Loss(logOdds[step], isSeizure);
            network.StepReadout.Backward(
                head.Output[HeadRange(step)],
                slope,
                StepReadout,
                head.OutputSlopes[HeadRange(step)]
            );
            loss += stepLoss + AddChannelLoss(step, excerpt.ReadableChannels[step], isSeizure);
        }

        head.Backward(reachesInput: true);
        for (int step = 0; step < logOdds.Length; step++)
        {
            int[] channels = excerpt.ReadableChannels[step];
            ReadOnlySpan<float> slopes = head.InputSlopes.Slice(
                step * MeanMaxPool.Rows * width,
                MeanMaxPool.Rows * width
            );
            foreach (int channel in channels)
            {
                MeanMaxPool.Backward(
                    FeaturesOf(channel, step),
                    PooledAt(step),
                    slopes,
                    channels.Length,
                    SlopesOf(channel, step)
                );
            }
        }

        for (int channel = 0; channel < excerpt.Traces.Length; channel++)
        {
            trunks[channel].Backward();
        }

        return loss;
    }

    private (double Loss, float Slope) Loss(float logOdds, bool isSeizure)
    {
        double probability = 1 / (1 + Math.Exp(-Math.Clamp(logOdds, -30, 30)));
        if (!isSeizure)
        {
            return (-BackgroundWeight * Math.Log(1 - probability), (float)(BackgroundWeight * probability));
        }

        double likelihood = InvisibleShare + ((1 - InvisibleShare) * probability);
        double slope = -(1 - InvisibleShare) * probability * (1 - probability) / likelihood;
        return (-Math.Log(likelihood), (float)slope);
    }

    // A seizure need show in one channel only, and background must look like none in any: the loss is that of a soft
    // maximum over the channels.
    private double AddChannelLoss(int step, int[] channels, bool isSeizure)
    {
        Span<float> odds = stackalloc float[channels.Length];
        float sum = 0;
        for (int i = 0; i < channels.Length; i++)
        {
            odds[i] = MathF.Exp(Math.Clamp(network.ChannelReadout.LogOdds(FeaturesOf(channels[i], step)), -30, 30));
            sum += odds[i];
        }

        (double loss, float slope) = Loss(MathF.Log(sum / channels.Length), isSeizure);
        for (int i = 0; i < channels.Length; i++)
        {
            float share = ChannelLossWeight * odds[i] / sum;
            network.ChannelReadout.Backward(
                FeaturesOf(channels[i], step),
                share * slope,
                ChannelReadout,
                SlopesOf(channels[i], step)
            );
        }

        return ChannelLossWeight * loss;
    }

    private void ForwardTrunk(int channel, double[] trace)
    {
        if (channel == trunks.Count)
        {
            trunks.Add(new TrunkPass(network.Recipe, Wave, Channel, mostSteps));
        }

        trunks[channel].Forward(trace);
    }

    private Range HeadRange(int step) => (step * network.StepReadout.Width)..((step + 1) * network.StepReadout.Width);

    private Span<float> PooledAt(int step) => pooled.AsSpan(step * MeanMaxPool.Rows * width, MeanMaxPool.Rows * width);

    private ReadOnlySpan<float> FeaturesOf(int channel, int step) => trunks[channel].FeaturesAt(step);

    private Span<float> SlopesOf(int channel, int step) => trunks[channel].SlopesAt(step);
}
