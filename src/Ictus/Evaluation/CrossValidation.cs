using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>
/// Tests a recipe on data that it was not fitted to. Folds are stratified and never split a file or a group. They
/// depend only on labels, groups and <see cref="RunOptions.Seed"/>, so all recipes meet the same folds of a data set.
/// </summary>
public static class CrossValidation
{
    /// <summary>Computes the features once, then fits the recipe's whole pipeline inside each fold.</summary>
    /// <param name="recipe">What is tested.</param>
    /// <param name="data">Labelled segments of two or more classes.</param>
    /// <param name="folds">Each segment is tested in one of this many folds.</param>
    /// <param name="repeats">How often the folds are drawn.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    /// <exception cref="OptionException">
    /// An option is out of range, or there are more folds than a class has members.
    /// </exception>
    /// <exception cref="InputException">A segment cannot be read or used, or there is only one class.</exception>
    public static CrossValidationResult Run(
        Recipe recipe,
        Dataset data,
        int folds = 10,
        int repeats = 1,
        RunOptions? run = null
    ) => Run(recipe, data, new ValidationOptions { Folds = folds, Repeats = repeats }, run);

    /// <summary>The same for a data set, with the folds of <paramref name="options"/>.</summary>
    /// <inheritdoc cref="Run(Recipe, Dataset, int, int, RunOptions?)" path="/exception"/>
    public static CrossValidationResult Run(Recipe recipe, Dataset data, ValidationOptions options, RunOptions? run)
    {
        run ??= RunOptions.Default;
        CheckFolds(data, options);
        return Run(recipe, recipe.Extract(data, run.Stage(0, 0.5)), options, run.Stage(0.5, 1));
    }

    /// <summary>
    /// Fits the recipe's pipeline inside each fold of features that are already computed. The other arguments are as
    /// for a data set.
    /// </summary>
    /// <exception cref="OptionException">
    /// An option is out of range, or there are more folds than a class has members.
    /// </exception>
    /// <exception cref="InputException">A row has no label, or there is only one class.</exception>
    public static CrossValidationResult Run(
        Recipe recipe,
        FeatureTable table,
        int folds = 10,
        int repeats = 1,
        RunOptions? run = null
    ) => Run(recipe, table, new ValidationOptions { Folds = folds, Repeats = repeats }, run);

    /// <summary>The same for a table of features, with the folds of <paramref name="options"/>.</summary>
    /// <inheritdoc cref="Run(Recipe, FeatureTable, int, int, RunOptions?)" path="/exception"/>
    public static CrossValidationResult Run(
        Recipe recipe,
        FeatureTable table,
        ValidationOptions options,
        RunOptions? run
    )
    {
        var log = new WarningLog(run ?? RunOptions.Default);
        recipe.Pipeline.Validate();
        var tuning = new MethodTuning(recipe);
        LabelledMatrix matrix = table.ToMatrix();
        Fold[] folds = Split(table, matrix, options, log.Run.Seed);
        int[] firstEqual = Folds.FirstEqualRepeats(folds);
        DesignChecks.WarnOfEqualRepeats(firstEqual, log.Run);

        int[] distinct =
        [
            .. Enumerable.Range(0, folds.Length).Where(i => firstEqual[folds[i].Repeat] == folds[i].Repeat),
        ];
        var results = new FoldResult[distinct.Length];
        RunOptions inner = log.Run with { Threads = Math.Max(1, log.Run.Threads / distinct.Length), Progress = null };
        log.Run.For(distinct.Length, i =>
        {
            Fold fold = folds[distinct[i]];
            RunOptions ofFold = inner with { Seed = new Rng(inner.Seed, ~(long)distinct[i]).Next(int.MaxValue) };
            results[i] = FitAndTest(tuning, table.Columns, matrix.Take(fold.Train), matrix, fold, options, ofFold);
        });

        ILookup<int, FoldResult> byRepeat = results.ToLookup(result => result.Repeat);
        FoldResult[] all =
        [
            .. firstEqual.SelectMany((first, repeat) => byRepeat[first].Select(f => f.InRepeat(repeat))),
        ];
        return new CrossValidationResult(recipe, table, all, inner.Seed)
        {
            DistinctRepeats = [.. firstEqual.Distinct()],
            Caveats = [.. DesignChecks.OfFolds(table), .. log.ToArray()],
        };
    }

    /// <summary>Fits the recipe's pipeline to all of one table, and tests it on another, as one fold.</summary>
    /// <param name="recipe">What is tested.</param>
    /// <param name="training">Features of two or more classes.</param>
    /// <param name="test">Other segments with the same columns in any order, and no other classes.</param>
    /// <param name="options">Only <see cref="ValidationOptions.MeasuresImportance"/> plays a part.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">A row has no label or an unknown one, or a column is missing.</exception>
    public static CrossValidationResult Test(
        Recipe recipe,
        FeatureTable training,
        FeatureTable test,
        ValidationOptions? options = null,
        RunOptions? run = null
    )
    {
        var log = new WarningLog(run ?? RunOptions.Default);
        LabelledMatrix trainingMatrix = training.ToMatrix();
        FeatureTable table = new FeatureTable(test.Columns, test.Rows, training.Classes).TakeColumns(training.Columns);
        LabelledMatrix matrix = table.ToTestMatrix();
        DesignChecks.WarnOfOverlap(training, table, log.Run);

        var fold = new Fold(0, 0, Train: [], Test: [.. Enumerable.Range(0, table.Rows.Count)]);
        FoldResult result = FitAndTest(
            new MethodTuning(recipe),
            table.Columns,
            trainingMatrix,
            matrix,
            fold,
            options ?? new ValidationOptions(),
            log.Run
        );
        return new CrossValidationResult(recipe, table, [result], log.Run.Seed)
        {
            TrainingTable = training,
            Caveats = log.ToArray(),
        };
    }

    /// <summary>Refuses folds that the labels and groups do not allow, before any segment is read.</summary>
    /// <exception cref="OptionException">
    /// An option is out of range, or there are more folds than a class has members.
    /// </exception>
    /// <exception cref="InputException">A segment has no label, or there is only one class.</exception>
    public static void CheckFolds(Dataset data, int folds, int repeats) =>
        CheckFolds(data, new ValidationOptions { Folds = folds, Repeats = repeats });

    internal static void CheckFolds(Dataset data, ValidationOptions options)
    {
        // Folds do not depend on the features, so one placeholder column is enough.
        ReadOnlyMemory<double> placeholder = new double[1];
        FeatureRow[] rows =
        [
            .. data.Segments.Select(segment => new FeatureRow(segment.Name, segment.Label, placeholder)
            {
                Group = segment.Group,
            }),
        ];
        var table = new FeatureTable([""], rows, data.Classes);
        Split(table, table.ToMatrix(), options, seed: 0);
    }

    private static Fold[] Split(FeatureTable table, LabelledMatrix matrix, ValidationOptions options, int seed)
    {
        if (!options.ByPatient)
        {
            return Folds.Stratified(matrix, options.Folds, options.Repeats, seed);
        }

        DesignChecks.CheckPatients(table);
        return Folds.LeaveOneGroupOut(matrix, options.Repeats);
    }

    private static FoldResult FitAndTest(
        MethodTuning tuning,
        IReadOnlyList<string> columns,
        LabelledMatrix training,
        LabelledMatrix data,
        Fold fold,
        ValidationOptions options,
        RunOptions run
    )
    {
        TunedFit fit = tuning.Train(training, columns, run);
        TrainedPipeline trained = fit.Pipeline.Within(columns.Count, fit.Columns);
        bool permutes = options.MeasuresImportance && fold.Repeat == 0;
        return new FoldResult(fold, data, trained)
        {
            Permutations = permutes ? new PermutationLosses(trained, training, data, fold.Test, run) : null,
        };
    }
}
