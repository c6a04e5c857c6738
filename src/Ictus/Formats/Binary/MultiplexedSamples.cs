namespace Ictus.Formats;

/// <summary>Samples that are stored frame by frame: the first of every channel, then the second, and so on.</summary>
internal sealed class MultiplexedSamples : SampleStore
{
    private readonly FrameRun[] runs;
    private readonly long[] firstSamples;
    private readonly int frameSize;
    private readonly IReadOnlyList<SampleScale> scales;

    /// <param name="runs">The frames, in time order.</param>
    /// <param name="frameSize">The numbers in a frame. Some recorders add one after the channels.</param>
    /// <param name="scales">One for each channel.</param>
    public MultiplexedSamples(IEnumerable<FrameRun> runs, int frameSize, IReadOnlyList<SampleScale> scales)
    {
        this.runs = [.. runs.Where(run => run.FrameCount > 0)];
        this.frameSize = frameSize;
        this.scales = scales;
        firstSamples = new long[this.runs.Length + 1];
        for (int r = 0; r < this.runs.Length; r++)
        {
            firstSamples[r + 1] = firstSamples[r] + this.runs[r].FrameCount;
        }

        HoldsFloats = this.runs.Any(run => run.Start.Type.IsFloat);
    }

    public override long SampleCount => firstSamples[^1];

    public override bool HoldsFloats { get; }

    public override void Read(int channel, long firstSample, Span<double> values)
    {
        using var block = new Rented<byte>(BlockBytes);
        while (!values.IsEmpty)
        {
            int count = Load(block.Span, firstSample, values.Length, out NumberType type);
            type.Decode(block.Span, channel, frameSize, scales[channel], values[..count]);
            values = values[count..];
            firstSample += count;
        }
    }

    public override void Read(ReadOnlySpan<int> channels, long firstSample, ReadOnlySpan<Memory<double>> destinations)
    {
        using var block = new Rented<byte>(BlockBytes);
        int length = destinations[0].Length;
        int done = 0;
        while (done < length)
        {
            int count = Load(block.Span, firstSample + done, length - done, out NumberType type);
            for (int i = 0; i < channels.Length; i++)
            {
                Span<double> values = destinations[i].Span.Slice(done, count);
                type.Decode(block.Span, channels[i], frameSize, scales[channels[i]], values);
            }

            done += count;
        }
    }

    // Reads as many of the wanted frames as lie end to end and fit the block, and tells how many that is.
    private int Load(Span<byte> block, long firstSample, int wanted, out NumberType type)
    {
        int found = Array.BinarySearch(firstSamples, firstSample);
        int index = found >= 0 ? found : ~found - 1;
        FrameRun run = runs[index];
        long frame = firstSample - firstSamples[index];
        type = run.Start.Type;

        int frameBytes = frameSize * type.Bytes;
        int count = (int)Math.Min(Math.Min(wanted, block.Length / frameBytes), run.ContiguousFrom(frame));
        Span<byte> bytes = block[..(count * frameBytes)];
        run.Start.Source.Read(run.OffsetOf(frame, frameBytes), bytes);
        type.ToMachineOrder(bytes);
        return count;
    }
}
