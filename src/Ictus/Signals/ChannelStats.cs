using System.Runtime.Intrinsics;

namespace Ictus.Signals;

/// <summary>The extremes and the mean of a channel, in the file's unit. Without samples, none is finite.</summary>
public sealed class ChannelStats
{
    private const int SamplesPerBlock = 1 << 18;
    private const int MinBlockLength = 1024;

    private double sum;
    private long count;

    private ChannelStats() { }

    /// <summary>The lowest sample.</summary>
    public double Min { get; private set; } = double.PositiveInfinity;

    /// <summary>The highest sample.</summary>
    public double Max { get; private set; } = double.NegativeInfinity;

    /// <summary>The mean of the samples.</summary>
    public double Mean => sum / count;

    /// <summary>Measures every channel. It streams through a recording of any length, once for each rate.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="run">Progress and cancellation.</param>
    /// <returns>One for each channel, in their order.</returns>
    public static IReadOnlyList<ChannelStats> Of(Recording recording, RunOptions? run = null)
    {
        ChannelStats[] stats = [.. recording.Channels.Select(_ => new ChannelStats())];
        double totalSamples = recording.Channels.Sum(channel => (double)channel.SampleCount);
        double samplesDone = 0;
        ILookup<long, int> byLength = Enumerable
            .Range(0, stats.Length)
            .ToLookup(c => recording.Channels[c].SampleCount);
        foreach (IGrouping<long, int> group in byLength)
        {
            long sampleCount = group.Key;
            int[] channels = [.. group];
            int blockLength = (int)Math.Min(sampleCount, Math.Max(MinBlockLength, SamplesPerBlock / channels.Length));
            double[] buffer = new double[blockLength * channels.Length];
            for (long first = 0; first < sampleCount; first += blockLength)
            {
                run?.Cancellation.ThrowIfCancellationRequested();
                int length = (int)Math.Min(blockLength, sampleCount - first);
                Memory<double>[] blocks = [.. channels.Select((_, i) => buffer.AsMemory(i * blockLength, length))];
                recording.ReadBlock(channels, first, blocks);
                for (int i = 0; i < channels.Length; i++)
                {
                    stats[channels[i]].Add(blocks[i].Span);
                }

                samplesDone += (double)length * channels.Length;
                run?.Progress?.Report(samplesDone / totalSamples);
            }
        }

        return stats;
    }

    // Two lanes on every machine, so that the mean is the same on all, and the loop is compiled ahead of time.
    private void Add(ReadOnlySpan<double> samples)
    {
        // The last sample starts the lanes, because an odd count leaves it without a pair.
        Vector128<double> least = Vector128.Create(samples[^1]);
        Vector128<double> most = least;
        Vector128<double> total = Vector128.CreateScalar(samples.Length % 2 * samples[^1]);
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
