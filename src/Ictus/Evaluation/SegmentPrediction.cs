using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>What a model that was not fitted to a segment made of it.</summary>
public sealed class SegmentPrediction
{
    internal SegmentPrediction(FeatureTable table, FoldResult fold, int place)
    {
        Row = table.Rows[fold.Rows[place]];
        Fold = fold;
        Truth = fold.Truth[place];
        Probabilities = fold.Probabilities[place];
        PredictedClass = table.Classes[TrainedClassifier.MostProbable([.. Probabilities])];
    }

    /// <summary>The segment's row, with its name, group and true class.</summary>
    public FeatureRow Row { get; }

    /// <summary>The fold in which it was tested.</summary>
    public FoldResult Fold { get; }

    /// <summary>The most probable class.</summary>
    public string PredictedClass { get; }

    /// <summary>The probability of each class, in the table's order.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The number of its true class.</summary>
    internal int Truth { get; }
}
