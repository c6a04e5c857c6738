namespace Ictus.Learning;

/// <summary>Takes a signal of any length through layers, in pieces. It gives what the whole signal would.</summary>
internal sealed class ConvolutionStream
{
    private readonly IReadOnlyList<ConvolutionLayer> layers;

    // What waits before each layer. The last holds the output.
    private readonly float[][] waiting;
    private readonly int[] filled;

    public ConvolutionStream(IReadOnlyList<ConvolutionLayer> layers)
    {
        this.layers = layers;
        waiting = [.. Enumerable.Repeat(Array.Empty<float>(), layers.Count + 1)];
        filled = new int[waiting.Length];
        for (int i = 0; i < layers.Count; i++)
        {
            AddPadding(i);
        }
    }

    /// <summary>The input steps that wait for <see cref="Advance"/>.</summary>
    public int WaitingSteps => filled[0] / layers[0].Inputs;

    /// <summary>Adds input steps for the caller to fill.</summary>
    public Span<float> Add(int steps) => Extend(0, steps * layers[0].Inputs);

    /// <summary>The output steps that are new, valid until the next call. After the end, a new signal begins.</summary>
    public ReadOnlySpan<float> Advance(bool hasEnded)
    {
        filled[^1] = 0;
        foreach ((int i, ConvolutionLayer layer) in layers.Index())
        {
            if (hasEnded)
            {
                AddPadding(i);
            }

            int steps = filled[i] / layer.Inputs;
            int ready = steps < layer.Taps ? 0 : ((steps - layer.Taps) / layer.Stride) + 1;
            layer.Forward(waiting[i].AsSpan(0, filled[i]), Extend(i + 1, ready * layer.Outputs));

            int used = hasEnded ? filled[i] : ready * layer.Stride * layer.Inputs;
            waiting[i].AsSpan(used..filled[i]).CopyTo(waiting[i]);
            filled[i] -= used;
            if (hasEnded)
            {
                AddPadding(i);
            }
        }

        return waiting[^1].AsSpan(0, filled[^1]);
    }

    private void AddPadding(int layer) => Extend(layer, layers[layer].Padding * layers[layer].Inputs).Clear();

    private Span<float> Extend(int layer, int length)
    {
        int first = filled[layer];
        filled[layer] += length;
        if (filled[layer] > waiting[layer].Length)
        {
            Array.Resize(ref waiting[layer], filled[layer] + (filled[layer] / 4));
        }

        return waiting[layer].AsSpan(first, length);
    }
}
