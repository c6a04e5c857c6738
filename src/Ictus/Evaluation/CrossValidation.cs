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
    )
    {
        run ??= RunOptions.Default;
        CheckFolds(data, folds, repeats);
        return Run(recipe, recipe.Extract(data, run.Stage(0, 0.5)), folds, repeats, run.Stage(0.5, 1));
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
    )
    {
        run ??= RunOptions.Default;
        recipe.Pipeline.Validate();
        LabelledMatrix matrix = table.ToMatrix();
        Fold[] splits = Folds.Stratified(matrix, folds, repeats, run.Seed);
        var results = new FoldResult[splits.Length];
        RunOptions inner = run with { Threads = Math.Max(1, run.Threads / splits.Length), Progress = null };
        run.For(splits.Length, i =>
        {
            int foldSeed = new Rng(run.Seed, ~(long)i).Next(int.MaxValue);
            results[i] = Test(recipe.Pipeline, matrix, splits[i], inner with { Seed = foldSeed });
        });
        return new CrossValidationResult(recipe, table, results, run.Seed);
    }

    /// <summary>Refuses folds that the labels and groups do not allow, before any segment is read.</summary>
    /// <exception cref="OptionException">
    /// An option is out of range, or there are more folds than a class has members.
    /// </exception>
    /// <exception cref="InputException">A segment has no label, or there is only one class.</exception>
    public static void CheckFolds(Dataset data, int folds, int repeats)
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
        Folds.Stratified(new FeatureTable([""], rows, data.Classes).ToMatrix(), folds, repeats, seed: 0);
    }

    private static FoldResult Test(Pipeline pipeline, LabelledMatrix matrix, Fold fold, RunOptions run)
    {
        TrainedPipeline trained = pipeline.Train(matrix.Take(fold.Train), run);
        IReadOnlyList<double>[] probabilities = [.. fold.Test.Select(row => trained.Probabilities(matrix.Row(row)))];
        return new FoldResult(fold, [.. fold.Test.Select(row => matrix.Labels[row])], probabilities, trained);
    }
}
