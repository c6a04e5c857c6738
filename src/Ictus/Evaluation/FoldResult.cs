using Ictus.Learning;

namespace Ictus.Evaluation;

/// <summary>One fold of a cross-validation: what was fitted to its training rows, and how it tested.</summary>
public sealed class FoldResult
{
    internal FoldResult(Fold fold, LabelledMatrix data, TrainedPipeline trained)
    {
        Repeat = fold.Repeat;
        Index = fold.Index;
        Rows = fold.Test.AsReadOnly();
        Truth = [.. fold.Test.Select(row => data.Labels[row])];
        Probabilities = [.. fold.Test.Select(row => trained.Probabilities(data.Row(row)))];
        SelectedColumns = trained.SelectedColumns;
        Tuned = trained.Tuned;
        Metrics = Metrics.Of(Truth, Probabilities, trained.ClassCount);
    }

    /// <summary>The repeat that it belongs to, from 0.</summary>
    public int Repeat { get; private set; }

    /// <summary>Its place within its repeat, from 0.</summary>
    public int Index { get; }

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

    internal PermutationLosses? Permutations { get; init; }

    /// <summary>For each of <see cref="Rows"/>, 1 if it was classified rightly and else 0.</summary>
    internal int[] Hits() =>
        [.. Probabilities.Zip(Truth, (row, truth) => TrainedClassifier.MostProbable([.. row]) == truth ? 1 : 0)];

    /// <summary>The same result in a later repeat that drew the same split.</summary>
    internal FoldResult InRepeat(int repeat)
    {
        var copy = (FoldResult)MemberwiseClone();
        copy.Repeat = repeat;
        return copy;
    }
}
