namespace Ictus.Formats;

/// <summary>Samples that are stored channel by channel: all of the first, then all of the second.</summary>
internal sealed class VectorisedSamples(StoredNumbers start, long sampleCount, IReadOnlyList<SampleScale> scales)
    : SampleStore
{
    public override long SampleCount => sampleCount;

    public override bool HoldsFloats => start.Type.IsFloat;

    public override void Read(int channel, long firstSample, Span<double> values)
    {
        NumberType type = start.Type;
        using var block = new Rented<byte>(BlockBytes);
        long offset = start.Offset + (((channel * sampleCount) + firstSample) * type.Bytes);
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, BlockBytes / type.Bytes);
            Span<byte> bytes = block.Span[..(count * type.Bytes)];
            start.Source.Read(offset, bytes);
            type.ToMachineOrder(bytes);
            type.Decode(bytes, 0, 1, scales[channel], values[..count]);
            values = values[count..];
            offset += bytes.Length;
        }
    }
}
