using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>
/// Takes a signal of any length through layers, in pieces. It gives what the whole signal would. Between pieces it
/// keeps only the few steps that each layer still needs, so the streams of all channels work in the same cached memory.
/// </summary>
internal sealed class ConvolutionStream(IReadOnlyList<ConvolutionLayer> layers)
{
    // What waits before each layer. The last holds the output.
    private readonly List<float>[] waiting =
    [
        .. layers.Select(layer => new List<float>(new float[layer.Padding * layer.Inputs])),
        [],
    ];

    /// <summary>The input steps that wait for <see cref="Advance"/>.</summary>
    public int WaitingSteps => waiting[0].Count / layers[0].Inputs;

    /// <summary>Adds input steps for the caller to fill.</summary>
    public Span<float> Add(int steps)
    {
        int first = waiting[0].Count;
        CollectionsMarshal.SetCount(waiting[0], first + (steps * layers[0].Inputs));
        return CollectionsMarshal.AsSpan(waiting[0])[first..];
    }

    /// <summary>The output steps that are new, valid until the next call. After the end, a new signal begins.</summary>
    public ReadOnlySpan<float> Advance(bool hasEnded)
    {
        int length = BufferLength();

        // Each double has room for two floats.
        using var buffers = new Scratch(length);
        Span<float> both = MemoryMarshal.Cast<double, float>(buffers.Span);
        Span<float> input = both[..length];
        Span<float> output = both.Slice(length, length);

        waiting[^1].Clear();
        waiting[0].CopyTo(input);
        int filled = waiting[0].Count;
        for (int i = 0; i < layers.Count; i++)
        {
            ConvolutionLayer layer = layers[i];
            Span<float> padding = input.Slice(filled, hasEnded ? layer.Padding * layer.Inputs : 0);
            padding.Clear();
            filled += padding.Length;

            int steps = filled / layer.Inputs;
            int ready = steps < layer.Taps ? 0 : ((steps - layer.Taps) / layer.Stride) + 1;
            waiting[i + 1].CopyTo(output);
            layer.Forward(input[..filled], output.Slice(waiting[i + 1].Count, ready * layer.Outputs));

            // The zeros after one signal are those before the next.
            waiting[i].Clear();
            waiting[i].AddRange(hasEnded ? padding : input[(ready * layer.Stride * layer.Inputs)..filled]);
            filled = waiting[i + 1].Count + (ready * layer.Outputs);

            Span<float> used = input;
            input = output;
            output = used;
        }

        waiting[^1].AddRange(input[..filled]);
        return CollectionsMarshal.AsSpan(waiting[^1]);
    }

    // Enough for the input and the output of any layer, in whole vectors.
    private int BufferLength()
    {
        int steps = WaitingSteps;
        int longest = 0;
        for (int i = 0; i < layers.Count; i++)
        {
            steps += 2 * layers[i].Taps;
            longest = Math.Max(longest, steps * layers[i].Inputs);
            steps /= layers[i].Stride;
        }

        longest = Math.Max(longest, steps * layers[^1].Outputs);
        return longest + MatrixProduct.ColumnMultiple - (longest % MatrixProduct.ColumnMultiple);
    }
}
