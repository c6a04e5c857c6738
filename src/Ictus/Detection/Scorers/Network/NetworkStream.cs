using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>Pools the trunks of all channels, and takes the result through the head of the network.</summary>
internal sealed class NetworkStream(NetworkScorer network, int channels) : IScoreStream
{
    // A channel's log odds span a far wider range than the margin within which events name channels.
    private const double PartScale = 0.5;

    private readonly TrunkStream[] trunks = [.. Enumerable.Range(0, channels).Select(_ => new TrunkStream(network))];
    private readonly ConvolutionStream head = new(network.Head);
    private readonly RowQueue<double> parts = new(channels);

    public IReadOnlyList<IWindowSink> Channels => trunks;

    public void Score(ScoreQueue scores, bool hasEnded)
    {
        int steps = hasEnded ? trunks.Max(trunk => trunk.LogOdds.Count) : trunks.Min(trunk => trunk.LogOdds.Count);
        for (int step = 0; step < steps; step++)
        {
            PoolOldestStep(head.Add(1), parts.Add());
        }

        int width = network.StepReadout.Width;
        ReadOnlySpan<float> outputs = head.Advance(hasEnded);
        for (int first = 0; first < outputs.Length; first += width)
        {
            bool isReadable = parts[0].ContainsAnyExcept(double.NaN);
            scores.Add(isReadable ? network.StepReadout.LogOdds(outputs.Slice(first, width)) : double.NaN, parts[0]);
            parts.RemoveOldest();
        }
    }

    private void PoolOldestStep(Span<float> pooled, Span<double> channelParts)
    {
        pooled.Clear();
        channelParts.Fill(double.NaN);
        int readable = 0;
        for (int i = 0; i < trunks.Length; i++)
        {
            // A channel that is shorter than the others has no step left.
            if (!trunks[i].LogOdds.TryDequeue(out float logOdds))
            {
                continue;
            }

            if (!float.IsNaN(logOdds))
            {
                MeanMaxPool.Add(trunks[i].Features[0], pooled);
                channelParts[i] = PartScale * logOdds;
                readable++;
            }

            trunks[i].Features.RemoveOldest();
        }

        MeanMaxPool.Finish(pooled, readable);
    }
}
