using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>How a recipe did on segments that it was not fitted to.</summary>
public sealed class CrossValidationResult
{
    internal CrossValidationResult(Recipe recipe, FeatureTable table, FoldResult[] folds, int seed)
    {
        Recipe = recipe;
        Table = table;
        Folds = folds.AsReadOnly();
        Seed = seed;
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

    /// <summary>The measures over all folds together. Each segment counts once for each repeat.</summary>
    public Metrics Metrics { get; }

    /// <summary>The standard deviation of the accuracy from fold to fold.</summary>
    public double AccuracySd { get; }

    /// <summary>Every fold of every repeat.</summary>
    public IReadOnlyList<FoldResult> Folds { get; }

    /// <summary>How often the folds were drawn.</summary>
    public int Repeats => Folds[^1].Repeat + 1;

    /// <summary>The seed that fixed the folds and every random choice within them.</summary>
    public int Seed { get; }

    /// <summary>The rows that were misclassified in any repeat. Those that were so most often come first.</summary>
    public IReadOnlyList<Misclassification> Mistakes =>
        [
            .. WrongPredictions()
                .GroupBy(wrong => wrong.Row, wrong => wrong.Class)
                .OrderByDescending(classes => classes.Count())
                .ThenBy(classes => classes.Key)
                .Select(Summarise),
        ];

    private IEnumerable<(int Row, int Class)> WrongPredictions()
    {
        foreach (FoldResult fold in Folds)
        {
            for (int i = 0; i < fold.Rows.Count; i++)
            {
                int predicted = TrainedClassifier.MostProbable([.. fold.Probabilities[i]]);
                if (predicted != fold.Truth[i])
                {
                    yield return (fold.Rows[i], predicted);
                }
            }
        }
    }

    private Misclassification Summarise(IGrouping<int, int> classesOfRow)
    {
        int commonest = classesOfRow.CountBy(predicted => predicted).MaxBy(count => count.Value).Key;
        return new Misclassification(Table.Rows[classesOfRow.Key], Table.Classes[commonest], classesOfRow.Count());
    }
}
