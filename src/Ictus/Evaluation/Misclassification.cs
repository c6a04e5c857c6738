using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>A row of features that a cross-validation put into the wrong class.</summary>
public sealed class Misclassification
{
    internal Misclassification(FeatureRow row, string predictedClass, int times)
    {
        Row = row;
        PredictedClass = predictedClass;
        Times = times;
    }

    /// <summary>The row, with its name and its true class.</summary>
    public FeatureRow Row { get; }

    /// <summary>The wrong class that it was given most often.</summary>
    public string PredictedClass { get; }

    /// <summary>The number of repeats in which it was misclassified.</summary>
    public int Times { get; }
}
