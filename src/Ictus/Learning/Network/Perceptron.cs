using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>The two layers of a <see cref="NeuralNetwork"/>. They change only while it is being trained.</summary>
internal sealed class Perceptron(Layer hidden, Layer output) : TrainedClassifier(hidden.Inputs, output.Outputs)
{
    public Layer Hidden => hidden;

    public Layer Output => output;

    public static Perceptron Random(int columns, int units, int classes, Rng rng) =>
        new(Layer.Random(columns, units, rng), Layer.Random(units, classes, rng));

    public static Perceptron FromJson(JsonNode? json, int columns, int units, int classes)
    {
        var stored = new StoredNumbers(json, "network", "hidden", "output");
        Layer Read(string key, int inputs, int outputs) =>
            new(inputs, outputs, stored.Numbers(key, Layer.Size(inputs, outputs)));
        return new Perceptron(Read("hidden", columns, units), Read("output", units, classes));
    }

    /// <summary>
    /// Adds the gradient of <paramref name="weight"/> times the log loss of one row, by back-propagation.
    /// </summary>
    public void AddGradient(
        ReadOnlySpan<double> row,
        int label,
        double weight,
        Layer hiddenGradient,
        Layer outputGradient
    )
    {
        Span<double> units = stackalloc double[hidden.Outputs];
        Span<double> hiddenErrors = stackalloc double[hidden.Outputs];
        Span<double> outputErrors = stackalloc double[ClassCount];
        Forward(row, units, outputErrors);
        outputErrors[label] -= 1;
        for (int c = 0; c < outputErrors.Length; c++)
        {
            outputErrors[c] *= weight;
            Vectors.AddScaled(hiddenErrors, outputErrors[c], output.Weights(c));
        }

        for (int unit = 0; unit < units.Length; unit++)
        {
            hiddenErrors[unit] *= units[unit] > 0 ? 1 : 0;
        }

        outputGradient.Accumulate(units, outputErrors);
        hiddenGradient.Accumulate(row, hiddenErrors);
    }

    internal override JsonObject ToJson() =>
        new() { ["hidden"] = StoredNumbers.List(hidden.Values), ["output"] = StoredNumbers.List(output.Values) };

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities) =>
        Forward(row, stackalloc double[hidden.Outputs], probabilities);

    private void Forward(ReadOnlySpan<double> row, Span<double> units, Span<double> probabilities)
    {
        hidden.Apply(row, units);
        foreach (ref double unit in units)
        {
            unit = Math.Max(unit, 0);
        }

        output.Apply(units, probabilities);
        Probability.Softmax(probabilities);
    }
}
