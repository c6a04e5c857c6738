using System.Buffers;
using System.Numerics.Tensors;

namespace Ictus.Signals;

/// <summary>
/// A choice of another recording's channels, or of differences between them, computed as they are read.
/// </summary>
internal sealed class DerivedRecording(Recording source, IReadOnlyList<DerivedChannel> derived) : RecordingView(source)
{
    private const int SamplesPerBlock = 1 << 18;
    private const int MinBlockLength = 256;

    public override IReadOnlyList<Channel> Channels { get; } = [.. derived.Select(one => one.Channel)];

    /// <summary>The channels of the source that one of these is made from.</summary>
    public DerivedChannel this[int channel] => derived[channel];

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        if (derived[channel] is { Plus: { } stored, Minus: [] })
        {
            Source.ReadSamples(stored, firstSample, destination);
            return;
        }

        double[] buffer = ArrayPool<double>.Shared.Rent(Math.Min(destination.Length, SamplesPerBlock));
        for (int done = 0; done < destination.Length; done += SamplesPerBlock)
        {
            Memory<double> block = buffer.AsMemory(0, Math.Min(destination.Length - done, SamplesPerBlock));
            ReadBlock([channel], firstSample + done, [block]);
            block.Span.CopyTo(destination[done..]);
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        DerivedChannel[] wanted = [.. channels.ToArray().Select(channel => derived[channel])];
        if (wanted.All(one => one.Minus.Length == 0))
        {
            Source.ReadBlock([.. wanted.Select(one => one.Plus!.Value)], firstSample, destinations);
            return;
        }

        Memory<double>[] outputs = destinations.ToArray();
        foreach (IGrouping<int, int> alike in Enumerable.Range(0, wanted.Length).GroupBy(i => outputs[i].Length))
        {
            Compute([.. alike.Select(i => wanted[i])], firstSample, [.. alike.Select(i => outputs[i])]);
        }
    }

    private void Compute(DerivedChannel[] wanted, long firstSample, Memory<double>[] outputs)
    {
        IEnumerable<int> references = wanted.Select(one => one.Minus).Distinct().SelectMany(minus => minus);
        int[] inputs = [.. wanted.Select(one => one.Plus).OfType<int>().Union(references).Order()];
        int length = outputs[0].Length;
        int blockLength = Math.Min(length, Math.Max(MinBlockLength, SamplesPerBlock / inputs.Length));

        // The buffer holds each input, and after them the reference.
        double[] buffer = ArrayPool<double>.Shared.Rent((inputs.Length + 1) * blockLength);
        for (int done = 0; done < length; done += blockLength)
        {
            int count = Math.Min(blockLength, length - done);
            Memory<double>[] blocks = [.. inputs.Select((_, i) => buffer.AsMemory(i * blockLength, count))];
            Source.ReadBlock(inputs, firstSample + done, blocks);
            Span<double> Samples(int input) => blocks[Array.BinarySearch(inputs, input)].Span;

            Span<double> reference = buffer.AsSpan(inputs.Length * blockLength, count);
            int[]? summed = null;
            for (int i = 0; i < wanted.Length; i++)
            {
                Span<double> output = outputs[i].Span.Slice(done, count);
                output.Clear();
                if (wanted[i].Plus is { } plus)
                {
                    Samples(plus).CopyTo(output);
                }

                int[] minus = wanted[i].Minus;
                if (minus.Length == 0)
                {
                    continue;
                }

                // All channels of an average montage share one array, so their mean is taken once.
                if (minus != summed)
                {
                    reference.Clear();
                    foreach (int input in minus)
                    {
                        double factor = Source.Channels[input].MicrovoltsPerUnit ?? 1;
                        TensorPrimitives.MultiplyAdd(Samples(input), factor, reference, reference);
                    }

                    summed = minus;
                }

                double weight = -1 / (minus.Length * (wanted[i].Channel.MicrovoltsPerUnit ?? 1));
                TensorPrimitives.MultiplyAdd(reference, weight, output, output);
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }
}
