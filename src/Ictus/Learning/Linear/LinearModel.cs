using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>The softmax of one linear score for each class.</summary>
/// <param name="coefficients">For each class, a row of one coefficient for each column.</param>
/// <param name="intercepts">For each class, the score of a row of zeros.</param>
internal sealed class LinearModel(double[] coefficients, double[] intercepts)
    : TrainedClassifier(coefficients.Length / intercepts.Length, intercepts.Length)
{
    public static LinearModel FromJson(JsonNode? json, int columns, int classes)
    {
        var stored = new StoredNumbers(json, "linear model", "coefficients", "intercepts");
        return new LinearModel(
            stored.Numbers("coefficients", (long)columns * classes),
            stored.Numbers("intercepts", classes)
        );
    }

    internal override JsonObject ToJson() =>
        new() { ["coefficients"] = StoredNumbers.List(coefficients), ["intercepts"] = StoredNumbers.List(intercepts) };

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
    {
        for (int c = 0; c < ClassCount; c++)
        {
            probabilities[c] = intercepts[c] + Vectors.Dot(row, coefficients.AsSpan(c * ColumnCount, ColumnCount));
        }

        Probability.Softmax(probabilities);
    }
}
