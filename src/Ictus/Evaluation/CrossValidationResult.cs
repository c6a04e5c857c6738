using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>How a recipe did on segments that it was not fitted to.</summary>
public sealed class CrossValidationResult
{
    internal CrossValidationResult(Recipe recipe, FeatureTable table, FoldResult[] folds, int seed)
    {
        (Recipe, Table, Folds, Seed) = (recipe, table, folds.AsReadOnly(), seed);
        Metrics = Metrics.Of(
            [.. folds.SelectMany(fold => fold.Truth)],
            [.. folds.SelectMany(fold => fold.Probabilities)],
            table.Classes.Count
        );
        double mean = folds.Average(fold => fold.Metrics.Accuracy);
        AccuracySd = Math.Sqrt(folds.Sum(fold => Math.Pow(fold.Metrics.Accuracy - mean, 2)) / (folds.Length - 1));
    }

    /// <summary>The recipe that was tested.</summary>
    public Recipe Recipe { get; }

    /// <summary>The features of every segment, with the classes in their order.</summary>
    public FeatureTable Table { get; }

    /// <summary>The measures over the predictions of all folds together. Each segment counts once for each repeat.</summary>
    public Metrics Metrics { get; }

    /// <summary>The standard deviation of the accuracy from fold to fold.</summary>
    public double AccuracySd { get; }

    /// <summary>Every fold of every repeat.</summary>
    public IReadOnlyList<FoldResult> Folds { get; }

    /// <summary>How often the folds were drawn.</summary>
    public int Repeats => Folds[^1].Repeat + 1;

    /// <summary>The seed that fixed the folds and every random choice within them.</summary>
    public int Seed { get; }

    /// <summary>The rows that were misclassified in any repeat, the most often first, with the class that each was mostly taken for.</summary>
    internal IReadOnlyList<(FeatureRow Row, string TakenFor, int Times)> Mistakes =>
        [
            .. from fold in Folds
            from i in Enumerable.Range(0, fold.Rows.Count)
            let predicted = TrainedClassifier.MostProbable([.. fold.Probabilities[i]])
            where predicted != fold.Truth[i]
            group predicted by fold.Rows[i] into wrong
            orderby wrong.Count() descending, wrong.Key
            select (
                Table.Rows[wrong.Key],
                Table.Classes[wrong.CountBy(c => c).MaxBy(count => count.Value).Key],
                wrong.Count()
            ),
        ];
}
