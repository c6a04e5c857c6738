using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>A fitted model. It is immutable, and any number of threads may use it at once.</summary>
public abstract class TrainedClassifier
{
    private protected TrainedClassifier(int columnCount, int classCount)
    {
        ColumnCount = columnCount;
        ClassCount = classCount;
    }

    /// <summary>The length of the rows that it takes.</summary>
    public int ColumnCount { get; }

    /// <summary>The number of classes that it tells apart.</summary>
    public int ClassCount { get; }

    /// <summary>The most probable class of <paramref name="row"/>; of equals, the first.</summary>
    public int Predict(ReadOnlySpan<double> row)
    {
        Span<double> probabilities = stackalloc double[ClassCount];
        Probabilities(row, probabilities);
        return MostProbable(probabilities);
    }

    /// <summary>The probability of each class. They add up to 1.</summary>
    public double[] Probabilities(ReadOnlySpan<double> row)
    {
        var probabilities = new double[ClassCount];
        Probabilities(row, probabilities);
        return probabilities;
    }

    /// <summary>
    /// Writes the probability of each class to <paramref name="destination"/>, and allocates nothing.
    /// </summary>
    /// <exception cref="InputException">The row has the wrong length, or values that the model cannot take.</exception>
    public void Probabilities(ReadOnlySpan<double> row, Span<double> destination)
    {
        if (row.Length != ColumnCount)
        {
            throw new InputException(
                DiagnosticCodes.RowLengthDiffers,
                null,
                $"The model takes {ColumnCount} features, but the row has {row.Length}."
            );
        }

        destination = destination[..ClassCount];
        Score(row, destination);
        foreach (double probability in destination)
        {
            if (!double.IsFinite(probability))
            {
                throw new InputException(
                    DiagnosticCodes.FeatureValueMissing,
                    null,
                    $"The model gives no probabilities for this row: "
                        + $"a value is missing or far too large, or the model is damaged."
                );
            }
        }
    }

    internal static int MostProbable(ReadOnlySpan<double> probabilities)
    {
        int best = 0;
        for (int c = 1; c < probabilities.Length; c++)
        {
            best = probabilities[c] > probabilities[best] ? c : best;
        }

        return best;
    }

    /// <summary>
    /// The fitted numbers, from which <see cref="Classifier.Load"/> makes a model with the same probabilities.
    /// </summary>
    internal abstract JsonObject ToJson();

    private protected abstract void Score(ReadOnlySpan<double> row, Span<double> probabilities);
}
