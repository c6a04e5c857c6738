using System.Numerics.Tensors;

namespace Ictus.Signals;

/// <summary>The extremes and the mean of a channel, in the file's unit; none is finite for a channel without samples.</summary>
internal sealed class ChannelStats
{
    private const int SamplesPerBlock = 1 << 18;

    private double sum;
    private long count;

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public double Mean => sum / count;

    /// <summary>Streams through a recording of any length, once for each of its rates.</summary>
    public static ChannelStats[] Of(Recording recording, RunOptions run)
    {
        ChannelStats[] stats = [.. recording.Channels.Select(_ => new ChannelStats())];
        double total = recording.Channels.Sum(channel => (double)channel.SampleCount), done = 0;
        foreach (IGrouping<long, int> alike in Enumerable.Range(0, stats.Length).GroupBy(c => recording.Channels[c].SampleCount))
        {
            int[] channels = [.. alike];
            int length = (int)Math.Min(alike.Key, Math.Max(1024, SamplesPerBlock / channels.Length));
            double[] buffer = new double[length * channels.Length];
            for (long first = 0; first < alike.Key; first += length)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                int count = (int)Math.Min(length, alike.Key - first);
                Memory<double>[] blocks = [.. channels.Select((_, i) => buffer.AsMemory(i * length, count))];
                recording.ReadBlock(channels, first, blocks);
                for (int i = 0; i < channels.Length; i++)
                {
                    stats[channels[i]].Add(blocks[i].Span);
                }

                run.Progress?.Report((done += (double)count * channels.Length) / total);
            }
        }

        return stats;
    }

    private void Add(ReadOnlySpan<double> samples)
    {
        Min = Math.Min(Min, TensorPrimitives.Min(samples));
        Max = Math.Max(Max, TensorPrimitives.Max(samples));
        sum += TensorPrimitives.Sum(samples);
        count += samples.Length;
    }
}
