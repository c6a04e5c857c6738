using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>One fold of a cross-validation: what was fitted to its training rows, and how it tested.</summary>
public sealed class FoldResult
{
    internal FoldResult(Fold fold, int[] truth, IReadOnlyList<double>[] probabilities, TrainedPipeline trained)
    {
        Repeat = fold.Repeat;
        Rows = fold.Test.AsReadOnly();
        Truth = truth;
        Probabilities = probabilities.AsReadOnly();
        SelectedColumns = trained.SelectedColumns;
        Tuned = trained.Tuned;
        Metrics = Metrics.Of(truth, probabilities, trained.ClassCount);
    }

    /// <summary>The repeat that it belongs to, from 0.</summary>
    public int Repeat { get; }

    /// <summary>The rows of the table that were tested; all others were trained on.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>For each of <see cref="Rows"/>, the probability of each class.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Probabilities { get; }

    /// <summary>How well the tested rows were classified.</summary>
    public Metrics Metrics { get; }

    /// <inheritdoc cref="TrainedPipeline.SelectedColumns"/>
    public IReadOnlyList<int> SelectedColumns { get; }

    /// <inheritdoc cref="TrainedPipeline.Tuned"/>
    public IReadOnlyDictionary<string, object> Tuned { get; }

    /// <summary>The class of each of <see cref="Rows"/>.</summary>
    internal IReadOnlyList<int> Truth { get; }
}
