using System.Numerics;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>The gradient of the loss at one layer's weights and biases, summed over a batch.</summary>
internal sealed class LayerGradient(ConvolutionLayer layer)
{
    private readonly float[] transposed = new float[layer.Weights.Length];

    public ConvolutionLayer Layer => layer;

    public float[] Weights { get; } = new float[layer.Weights.Length];

    public float[] Biases { get; } = new float[layer.Outputs];

    /// <summary>Begins a batch. The layer's weights must not change during it.</summary>
    public void Clear()
    {
        Array.Clear(Weights);
        Array.Clear(Biases);
        MatrixProduct.Transpose(layer.Weights, layer.Outputs, transposed);
    }

    /// <summary>Adds the part of one signal, given the gradient before the rectifier.</summary>
    public void Add(ReadOnlySpan<float> padded, ReadOnlySpan<float> outputSlopes)
    {
        var shape = new ProductShape(layer.Taps * layer.Inputs, outputSlopes.Length / layer.Outputs, layer.Outputs)
        {
            LeftRowStride = 1,
            LeftColumnStride = layer.Stride * layer.Inputs,
        };
        MatrixProduct.Add(padded, outputSlopes, Weights, shape);

        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(Biases.AsSpan());
        ReadOnlySpan<Vector<float>> slopes = MemoryMarshal.Cast<float, Vector<float>>(outputSlopes);
        for (int first = 0; first < slopes.Length; first += sums.Length)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += slopes[first + i];
            }
        }
    }

    /// <summary>Adds what the convolution passes back to its padded input.</summary>
    public void AddInputSlopes(ReadOnlySpan<float> outputSlopes, Span<float> paddedSlopes)
    {
        var shape = new ProductShape(outputSlopes.Length / layer.Outputs, layer.Outputs, layer.Taps * layer.Inputs)
        {
            ProductRowStride = layer.Stride * layer.Inputs,
        };
        MatrixProduct.Add(outputSlopes, transposed, paddedSlopes, shape);
    }
}
