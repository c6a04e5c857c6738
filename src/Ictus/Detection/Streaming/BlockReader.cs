using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>Reads the channels that a montage needs, a short time at once, into buffers that are used again.</summary>
internal sealed class BlockReader
{
    // About this many samples of all channels together are held: enough for threads to be worth waking, few enough to stay in cache.
    private const double BlockSamples = 400_000;

    private readonly Recording recording;
    private readonly Group[] groups;
    private readonly ReadOnlyMemory<double>[] block;
    private readonly double blockSeconds;

    public BlockReader(Recording recording, Montage montage)
    {
        this.recording = recording;
        int[] used =
        [
            .. montage.Derivations.SelectMany(pair => (int[])[pair.Plus, pair.Minus ?? pair.Plus]).Distinct().Order(),
        ];
        blockSeconds = Math.Max(
            1,
            Math.Floor(BlockSamples / used.Sum(channel => recording.Channels[channel].RateHz.GetValueOrDefault()))
        );
        groups =
        [
            .. used.GroupBy(channel =>
                    (
                        Hz: recording.Channels[channel].RateHz.GetValueOrDefault(),
                        recording.Channels[channel].SampleCount
                    )
                )
                .Select(group => new Group(
                    [.. group],
                    group.Key.Hz,
                    recording.Stretches(group.First()),
                    [
                        .. group.Select(_ =>
                            new double[(int)Math.Min(group.Key.SampleCount, (blockSeconds * group.Key.Hz) + 2)]
                        ),
                    ]
                )),
        ];
        block = new ReadOnlyMemory<double>[recording.Channels.Count];
        Stretches =
        [
            .. groups[0]
                .Stretches.Select(
                    (stretch, i) =>
                        new Interval(
                            stretch.StartSeconds,
                            stretch.StartSeconds + groups.Max(group => group.Stretches[i].SampleCount / group.RateHz)
                        )
                ),
        ];
    }

    /// <summary>The times between gaps.</summary>
    public IReadOnlyList<Interval> Stretches { get; }

    /// <summary>The blocks of a part of one stretch, each valid until the next, and the time that each reaches. Channels that are not needed are empty.</summary>
    public IEnumerable<(IReadOnlyList<ReadOnlyMemory<double>> Block, double EndSeconds)> Read(
        int stretch,
        Interval part
    )
    {
        for (double from = part.StartSeconds, to; from < part.EndSeconds; from = to)
        {
            to = Math.Min(from + blockSeconds, part.EndSeconds);
            foreach (Group group in groups)
            {
                Stretch stored = group.Stretches[stretch];
                long At(double seconds) =>
                    Math.Min(stored.SampleCount, (long)Math.Round((seconds - stored.StartSeconds) * group.RateHz));
                Memory<double>[] buffers =
                [
                    .. group.Buffers.Select(buffer => buffer.AsMemory(0, (int)(At(to) - At(from)))),
                ];
                recording.ReadBlock(group.Channels, stored.FirstSample + At(from), buffers);
                foreach ((int channel, Memory<double> samples) in group.Channels.Zip(buffers))
                {
                    block[channel] = samples;
                }
            }

            yield return (block, to);
        }
    }

    private sealed record Group(int[] Channels, double RateHz, IReadOnlyList<Stretch> Stretches, double[][] Buffers);
}
