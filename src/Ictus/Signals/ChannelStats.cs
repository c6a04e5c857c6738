using System.Runtime.Intrinsics;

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
        double total = recording.Channels.Sum(channel => (double)channel.SampleCount),
            done = 0;
        foreach (
            IGrouping<long, int> alike in Enumerable
                .Range(0, stats.Length)
                .GroupBy(c => recording.Channels[c].SampleCount)
        )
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

    // Two lanes on every machine, so that the mean is the same on all, and is compiled ahead of time.
    private void Add(ReadOnlySpan<double> samples)
    {
        Vector128<double> least = Vector128.Create(samples[^1]),
            most = least,
            total = Vector128.CreateScalar(samples.Length % 2 * samples[^1]);
        for (int i = 0; i < samples.Length - 1; i += 2)
        {
            Vector128<double> pair = Vector128.Create(samples[i..]);
            least = Vector128.MinNative(least, pair);
            most = Vector128.MaxNative(most, pair);
            total += pair;
        }

        Min = Math.Min(Min, Math.Min(least[0], least[1]));
        Max = Math.Max(Max, Math.Max(most[0], most[1]));
        sum += total[0] + total[1];
        count += samples.Length;
    }
}
