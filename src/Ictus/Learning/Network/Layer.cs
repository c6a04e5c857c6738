using System.Numerics.Tensors;

namespace Ictus.Learning;

/// <summary>
/// An affine map. <paramref name="values"/> holds the weights of each output in turn, and then the biases.
/// </summary>
internal sealed class Layer(int inputs, int outputs, double[] values)
{
    public Layer(int inputs, int outputs)
        : this(inputs, outputs, new double[Size(inputs, outputs)]) { }

    public int Inputs => inputs;

    public int Outputs => outputs;

    public double[] Values => values;

    public Span<double> Biases => values.AsSpan(inputs * outputs);

    public static long Size(int inputs, int outputs) => (inputs + 1L) * outputs;

    /// <summary>Weights drawn as Glorot and Bengio 2010 advise, and biases of 0.</summary>
    public static Layer Random(int inputs, int outputs, Rng rng)
    {
        var layer = new Layer(inputs, outputs);
        double bound = Math.Sqrt(6.0 / (inputs + outputs));
        foreach (ref double weight in layer.Values.AsSpan(0, inputs * outputs))
        {
            weight = rng.Uniform(-bound, bound);
        }

        return layer;
    }

    public Span<double> Weights(int output) => values.AsSpan(output * inputs, inputs);

    public void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        Span<double> biases = Biases;
        for (int i = 0; i < biases.Length; i++)
        {
            output[i] = biases[i] + Vectors.Dot(Weights(i), input);
        }
    }

    /// <summary>For a layer that holds a gradient: adds that of one input, given the gradient at the outputs.</summary>
    public void Accumulate(ReadOnlySpan<double> input, ReadOnlySpan<double> outputGradient)
    {
        for (int i = 0; i < outputGradient.Length; i++)
        {
            if (outputGradient[i] != 0)
            {
                Vectors.AddScaled(Weights(i), outputGradient[i], input);
                Biases[i] += outputGradient[i];
            }
        }
    }

    /// <summary>Changes a layer that takes (x − centre) / spread into one that takes x.</summary>
    public void Absorb(ReadOnlySpan<double> centre, ReadOnlySpan<double> spread)
    {
        for (int i = 0; i < outputs; i++)
        {
            TensorPrimitives.Divide(Weights(i), spread, Weights(i));
            Biases[i] -= Vectors.Dot(Weights(i), centre);
        }
    }
}
