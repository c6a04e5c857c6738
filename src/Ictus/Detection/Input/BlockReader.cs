using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Reads the channels that a montage needs, a short time at once, into buffers that are used again.</summary>
internal sealed class BlockReader
{
    // Of all channels together: enough for threads to be worth waking, and few enough to stay in cache.
    private const double BlockSamples = 400_000;

    // At the usual hops, a multiple of this time gives whole batches of windows.
    private const double BatchSeconds = 16;

    private readonly Recording recording;
    private readonly RateGroup[] groups;
    private readonly ReadOnlyMemory<double>[] block;
    private readonly double blockSeconds;

    public BlockReader(Recording recording, Montage montage)
    {
        this.recording = recording;
        int[] used =
        [
            .. montage.Derivations.SelectMany(pair => (int[])[pair.Plus, pair.Minus ?? pair.Plus]).Distinct().Order(),
        ];
        double mostSeconds = Math.Max(1, Math.Floor(BlockSamples / used.Sum(RateOf)));
        blockSeconds = mostSeconds < BatchSeconds ? mostSeconds : mostSeconds - (mostSeconds % BatchSeconds);
        groups =
        [
            .. used.GroupBy(channel => (RateOf(channel), recording.Channels[channel].SampleCount))
                .Select(channels => GroupOf([.. channels])),
        ];
        block = new ReadOnlyMemory<double>[recording.Channels.Count];
        Stretches = [.. Enumerable.Range(0, groups[0].Stretches.Count).Select(TimeOf)];
    }

    /// <summary>The times between gaps.</summary>
    public IReadOnlyList<Interval> Stretches { get; }

    /// <summary>
    /// The blocks of a part of one stretch, and the time that each reaches. A block is valid until the next.
    /// Channels that are not needed are empty.
    /// </summary>
    public IEnumerable<(IReadOnlyList<ReadOnlyMemory<double>> Block, double EndSeconds)> Read(
        int stretch,
        Interval part
    )
    {
        double from = part.StartSeconds;
        while (from < part.EndSeconds)
        {
            double to = Math.Min(from + blockSeconds, part.EndSeconds);
            foreach (RateGroup group in groups)
            {
                Fill(group, group.Stretches[stretch], from, to);
            }

            yield return (block, to);
            from = to;
        }
    }

    private double RateOf(int channel) => recording.Channels[channel].RateHz.GetValueOrDefault();

    private RateGroup GroupOf(int[] channels)
    {
        double rateHz = RateOf(channels[0]);
        int length = (int)Math.Min(recording.Channels[channels[0]].SampleCount, (blockSeconds * rateHz) + 2);
        return new RateGroup(
            channels,
            rateHz,
            recording.Stretches(channels[0]),
            [.. channels.Select(_ => new double[length])]
        );
    }

    private Interval TimeOf(int stretch)
    {
        double start = groups[0].Stretches[stretch].StartSeconds;
        return new Interval(start, start + groups.Max(group => group.Stretches[stretch].SampleCount / group.RateHz));
    }

    private void Fill(RateGroup group, Stretch stored, double fromSeconds, double toSeconds)
    {
        long SampleAt(double seconds) =>
            Math.Min(stored.SampleCount, (long)Math.Round((seconds - stored.StartSeconds) * group.RateHz));

        long first = SampleAt(fromSeconds);
        int count = (int)(SampleAt(toSeconds) - first);
        Memory<double>[] buffers = [.. group.Buffers.Select(buffer => buffer.AsMemory(0, count))];
        recording.ReadBlock(group.Channels, stored.FirstSample + first, buffers);
        for (int i = 0; i < buffers.Length; i++)
        {
            block[group.Channels[i]] = buffers[i];
        }
    }

    /// <summary>Channels of one rate and length, which are read together.</summary>
    private sealed record RateGroup(
        int[] Channels,
        double RateHz,
        IReadOnlyList<Stretch> Stretches,
        double[][] Buffers
    );
}
