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

    /// <inheritdoc cref="Recipe.Describe"/>
    public string Title => Recipe.Describe();

    /// <summary>The name of the classifier, or <c>tuned</c> if each fold chose one.</summary>
    public string ClassifierName => Recipe.Pipeline.ClassifierName;

    /// <summary>The features of every tested segment, with the classes in their order.</summary>
    public FeatureTable Table { get; }

    /// <summary>What was learnt from, if <see cref="Table"/> is a separate test set; else null.</summary>
    public FeatureTable? TrainingTable { get; internal init; }

    /// <summary>Whether the segments name their patients, so that no fold splits one.</summary>
    public bool IsGrouped => DesignChecks.NamesPatients(Table);

    /// <summary>What a reader of the scores must know: faults of the design, and the warnings of the fitting.</summary>
    public IReadOnlyList<Diagnostic> Caveats { get; internal init; } = [];

    /// <summary>The measures over all folds together. Each segment counts once for each repeat.</summary>
    public Metrics Metrics { get; }

    /// <summary>The standard deviation of the accuracy from fold to fold; NaN for a test set.</summary>
    public double AccuracySd { get; }

    /// <summary>The lower end of the 95% interval of the accuracy.</summary>
    public double AccuracyLow => EstimateMean(Hits()).AccuracyInterval().Low;

    /// <summary>The upper end of that interval.</summary>
    public double AccuracyHigh => EstimateMean(Hits()).AccuracyInterval().High;

    /// <summary>Every fold of every repeat.</summary>
    public IReadOnlyList<FoldResult> Folds { get; }

    /// <summary>The number of folds in one repeat.</summary>
    public int FoldCount => Folds.Count / Repeats;

    /// <summary>The segments, classes, groups, folds and seed in one line.</summary>
    public string Design => DesignText.Of(this);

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

    /// <summary>Each choice of tuning, as in <c>c = 10</c>, with the folds that made it; the commonest first.</summary>
    public IReadOnlyList<(string Choice, int Folds)> Choices =>
        [
            .. Folds
                .Where(fold => fold.Tuned.Count > 0)
                .CountBy(fold => string.Join(", ", fold.Tuned.Select(MethodText.OfTuned)))
                .OrderByDescending(choice => choice.Value)
                .Select(choice => (choice.Key, choice.Value)),
        ];

    /// <summary>Every prediction: repeat by repeat, and within each in the order of the table.</summary>
    public IReadOnlyList<SegmentPrediction> Predictions =>
        [
            .. from fold in Folds
            from place in Enumerable.Range(0, fold.Rows.Count)
            orderby fold.Repeat, fold.Rows[place]
            select new SegmentPrediction(Table, fold, place),
        ];

    /// <summary>The scores of each patient or other group that the table names, in its order.</summary>
    public IReadOnlyList<GroupResult> Groups =>
        [.. Predictions.Where(one => one.Row.Group is not null).GroupBy(one => one.Row.Group!).Select(Summarise)];

    /// <summary>
    /// Every feature, the most important first, as measured in the first repeat. It is empty without
    /// <see cref="ValidationOptions.MeasuresImportance"/>.
    /// </summary>
    public IReadOnlyList<FeatureImportance> Importance
    {
        get
        {
            PermutationLosses[] measured =
            [
                .. Folds.Where(fold => fold.Repeat == 0).Select(fold => fold.Permutations).OfType<PermutationLosses>(),
            ];
            return measured.Length == 0 ? [] : PermutationLosses.Rank(Table.Columns, measured);
        }
    }

    /// <summary>The repeats that drew a split for the first time.</summary>
    internal IReadOnlyList<int> DistinctRepeats { get; init; } = [0];

    /// <summary>For each fold and each of its rows, 1 if that was classified rightly and else 0.</summary>
    internal int[][] Hits() => [.. Folds.Select(fold => fold.Hits())];

    /// <summary>The mean of <paramref name="scores"/>, which are laid out as <see cref="Hits"/> are.</summary>
    internal Estimate EstimateMean(int[][] scores)
    {
        static PartScore Score(IEnumerable<int> part) => new(part.Average(), part.Count());

        double mean = Score(scores.SelectMany(fold => fold)).Value;
        int[] groups = TableMatrix.GroupNumbers(Table.Rows);
        if (TrainingTable is not null)
        {
            IEnumerable<IEnumerable<int>> byGroup = scores[0].Zip(groups).GroupBy(row => row.Second, row => row.First);
            return FoldStatistics.OfTestGroups(mean, [.. byGroup.Select(Score)]);
        }

        PartScore[][] repeats = [.. scores.Select(Score).Chunk(FoldCount)];
        PartScore[][] splits = [.. DistinctRepeats.Select(repeat => repeats[repeat])];
        bool foldsAreGroups = IsGrouped || groups.Distinct().Count() < groups.Length;
        return foldsAreGroups ? FoldStatistics.OfGroupFolds(mean, splits) : FoldStatistics.OfRowFolds(mean, splits);
    }

    private GroupResult Summarise(IGrouping<string, SegmentPrediction> group)
    {
        var metrics = Metrics.Of(
            [.. group.Select(one => one.Truth)],
            [.. group.Select(one => one.Probabilities)],
            Table.Classes.Count
        );
        return new GroupResult(group.Key, metrics.Count / Repeats, metrics);
    }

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
