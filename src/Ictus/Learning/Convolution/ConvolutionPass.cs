using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Ictus.Learning;

/// <summary>Takes one short signal forward through layers, and its gradient back.</summary>
internal sealed class ConvolutionPass
{
    private readonly IReadOnlyList<LayerGradient> layers;

    // The padded input of each layer, and last the output.
    private readonly float[][] values;
    private readonly float[][] slopes;
    private readonly int[] steps;

    public ConvolutionPass(IReadOnlyList<LayerGradient> layers, int mostSteps)
    {
        this.layers = layers;
        steps = new int[layers.Count + 1];
        SetSteps(mostSteps);
        values = [.. Enumerable.Range(0, steps.Length).Select(i => new float[PaddedLength(i)])];
        slopes = [.. values.Select(level => new float[level.Length])];
    }

    public ReadOnlySpan<float> Output => Inside(values, layers.Count);

    /// <summary>
    /// The gradient of the loss at the output, for the caller to add to before <see cref="Backward"/>.
    /// </summary>
    public Span<float> OutputSlopes => Inside(slopes, layers.Count);

    /// <summary>The gradient of the loss at the input, if <see cref="Backward"/> was asked for it.</summary>
    public ReadOnlySpan<float> InputSlopes => Inside(slopes, 0);

    /// <summary>Begins a signal, and returns its steps for the caller to fill.</summary>
    public Span<float> Begin(int inputSteps)
    {
        SetSteps(inputSteps);
        for (int i = 0; i < layers.Count; i++)
        {
            // A longer signal may have left values where the padding now is.
            values[i].AsSpan(PaddedLength(i) - PaddingLength(i), PaddingLength(i)).Clear();
        }

        return Inside(values, 0);
    }

    public void Forward()
    {
        for (int i = 0; i < layers.Count; i++)
        {
            layers[i].Layer.Forward(values[i], Inside(values, i + 1));
        }

        OutputSlopes.Clear();
    }

    /// <summary>Adds this signal's part to the gradient of every layer.</summary>
    public void Backward(bool reachesInput)
    {
        for (int i = layers.Count - 1; i >= 0; i--)
        {
            Span<float> outputSlopes = Inside(slopes, i + 1);
            ThroughRectifier(Inside(values, i + 1), outputSlopes);
            layers[i].Add(values[i], outputSlopes);
            if (i == 0 && !reachesInput)
            {
                return;
            }

            slopes[i].AsSpan(0, PaddedLength(i)).Clear();
            layers[i].AddInputSlopes(outputSlopes, slopes[i]);
            if (layers[i].Layer.IsResidual)
            {
                TensorPrimitives.Add(Inside(slopes, i), outputSlopes, Inside(slopes, i));
            }
        }
    }

    private static void ThroughRectifier(ReadOnlySpan<float> output, Span<float> outputSlopes)
    {
        ReadOnlySpan<Vector<float>> outputs = MemoryMarshal.Cast<float, Vector<float>>(output);
        Span<Vector<float>> passed = MemoryMarshal.Cast<float, Vector<float>>(outputSlopes);
        for (int i = 0; i < passed.Length; i++)
        {
            passed[i] &= Vector.GreaterThan<float>(outputs[i], Vector<float>.Zero);
        }
    }

    private void SetSteps(int inputSteps)
    {
        steps[0] = inputSteps;
        for (int i = 0; i < layers.Count; i++)
        {
            steps[i + 1] = steps[i] / layers[i].Layer.Stride;
        }
    }

    private int Width(int level) => level < layers.Count ? layers[level].Layer.Inputs : layers[^1].Layer.Outputs;

    private int PaddingLength(int level) => level < layers.Count ? layers[level].Layer.Padding * Width(level) : 0;

    private int PaddedLength(int level) => (steps[level] * Width(level)) + (2 * PaddingLength(level));

    private Span<float> Inside(float[][] levels, int level) =>
        levels[level].AsSpan(PaddingLength(level), steps[level] * Width(level));
}
