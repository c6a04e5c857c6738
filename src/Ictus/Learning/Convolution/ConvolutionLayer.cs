using System.Numerics.Tensors;

namespace Ictus.Learning;

/// <summary>
/// A convolution over time followed by a rectifier. Signals lie step after step, each step with all its features, so
/// the inputs of one output are one run of memory and the layer is one matrix product.
/// </summary>
/// <param name="inputs">The features of an input step.</param>
/// <param name="outputs">The features of an output step.</param>
/// <param name="taps">The input steps that an output sees.</param>
/// <param name="stride">The input steps from one output to the next.</param>
internal sealed class ConvolutionLayer(int inputs, int outputs, int taps, int stride)
{
    public int Inputs => inputs;

    public int Outputs => outputs;

    public int Taps => taps;

    public int Stride => stride;

    /// <summary>The steps of zeros before and after a signal, which make it give one output for each stride.</summary>
    public int Padding => (taps - stride) / 2;

    /// <summary>A layer that keeps the shape of its input adds that input to its output.</summary>
    public bool IsResidual => stride == 1 && inputs == outputs;

    /// <summary>One row for each feature of each tap, and one column for each output.</summary>
    public float[] Weights { get; } = new float[taps * inputs * outputs];

    public float[] Biases { get; } = new float[outputs];

    /// <summary>Fills <paramref name="output"/> with as many steps as it holds.</summary>
    /// <param name="padded">The input, from the first tap of the first output.</param>
    /// <param name="output">The destination.</param>
    public void Forward(ReadOnlySpan<float> padded, Span<float> output)
    {
        var shape = new ProductShape(output.Length / outputs, taps * inputs, outputs)
        {
            LeftRowStride = stride * inputs,
        };
        if (!IsResidual)
        {
            MatrixProduct.Rectify(padded, Weights, output, shape, Biases);
            return;
        }

        for (int first = 0; first < output.Length; first += outputs)
        {
            TensorPrimitives.Add(padded.Slice((Padding * inputs) + first, outputs), Biases, output[first..]);
        }

        MatrixProduct.Rectify(padded, Weights, output, shape, biases: []);
    }
}
