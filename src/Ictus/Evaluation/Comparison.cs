using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Cross-validates recipes and classifiers on the same folds, and tests their differences.</summary>
public static class Comparison
{
    /// <summary>Computes the features of each recipe once, and tries every classifier on them.</summary>
    /// <param name="recipes">What is compared.</param>
    /// <param name="data">Labelled segments of two or more classes.</param>
    /// <param name="classifiers">Each is tried with each recipe. Without any, the recipes keep their own.</param>
    /// <param name="folds">Each segment is tested in one of this many folds.</param>
    /// <param name="repeats">How often the folds are drawn.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    /// <exception cref="OptionException">
    /// There is no recipe, an option is out of range, or there are more folds than a class has members.
    /// </exception>
    /// <exception cref="InputException">A segment cannot be read or used, or there is only one class.</exception>
    public static ComparisonResult Run(
        IReadOnlyList<Recipe> recipes,
        Dataset data,
        IReadOnlyList<Classifier>? classifiers = null,
        int folds = 10,
        int repeats = 1,
        RunOptions? run = null
    )
    {
        run ??= RunOptions.Default;
        CrossValidation.CheckFolds(data, folds, repeats);
        var tables = new List<(Recipe, FeatureTable)>();
        foreach ((int i, Recipe recipe) in recipes.Index())
        {
            RunOptions stage = run.Stage(0.5 * i / recipes.Count, 0.5 * (i + 1) / recipes.Count);
            tables.Add((recipe, recipe.Extract(data, stage)));
        }

        return Run(tables, classifiers ?? [], folds, repeats, run.Stage(0.5, 1));
    }

    /// <summary>
    /// Compares the recipes' pipelines on features that are already computed. The other arguments and the errors are as
    /// for a data set.
    /// </summary>
    public static ComparisonResult Run(
        IReadOnlyList<Recipe> recipes,
        FeatureTable table,
        IReadOnlyList<Classifier>? classifiers = null,
        int folds = 10,
        int repeats = 1,
        RunOptions? run = null
    ) =>
        Run(
            [.. recipes.Select(recipe => (recipe, table))],
            classifiers ?? [],
            folds,
            repeats,
            run ?? RunOptions.Default
        );

    /// <summary>
    /// Compares recipes that each have their own table of features, all from one data set. Rows that one table lacks
    /// are left out for all. The other arguments and the errors are as for a data set.
    /// </summary>
    public static ComparisonResult Run(
        IReadOnlyList<(Recipe Recipe, FeatureTable Table)> tables,
        IReadOnlyList<Classifier> classifiers,
        int folds,
        int repeats,
        RunOptions run
    ) => Run(tables, classifiers, new ValidationOptions { Folds = folds, Repeats = repeats }, run);

    /// <summary>The same for recipes with their own tables, with the folds of <paramref name="options"/>.</summary>
    public static ComparisonResult Run(
        IReadOnlyList<(Recipe Recipe, FeatureTable Table)> tables,
        IReadOnlyList<Classifier> classifiers,
        ValidationOptions options,
        RunOptions? run
    )
    {
        var log = new WarningLog(run ?? RunOptions.Default);
        List<Trial> trials = Trials([.. tables.Select(pair => pair.Recipe)], classifiers);
        FeatureTable[] common = CommonRows([.. tables.Select(pair => pair.Table)], log.Run);
        return RunAll(trials, log, (trial, stage) =>
            CrossValidation.Run(trial.Recipe, common[trial.Table], options, stage)
        );
    }

    /// <summary>
    /// Fits each recipe to all of its training table, and compares them on their test tables, which are all from one
    /// other data set. The errors are those of <see cref="CrossValidation.Test"/>.
    /// </summary>
    /// <param name="tables">Each recipe with its features of both data sets.</param>
    /// <param name="classifiers">Each is tried with each recipe. Without any, the recipes keep their own.</param>
    /// <param name="options">Only <see cref="ValidationOptions.MeasuresImportance"/> plays a part.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    public static ComparisonResult Test(
        IReadOnlyList<(Recipe Recipe, FeatureTable Training, FeatureTable Test)> tables,
        IReadOnlyList<Classifier>? classifiers = null,
        ValidationOptions? options = null,
        RunOptions? run = null
    )
    {
        var log = new WarningLog(run ?? RunOptions.Default);
        List<Trial> trials = Trials([.. tables.Select(one => one.Recipe)], classifiers ?? []);
        FeatureTable[] training = CommonRows([.. tables.Select(one => one.Training)], log.Run);
        FeatureTable[] test = CommonRows([.. tables.Select(one => one.Test)], log.Run);
        return RunAll(trials, log, (trial, stage) =>
            CrossValidation.Test(trial.Recipe, training[trial.Table], test[trial.Table], options, stage)
        );
    }

    private static ComparisonResult RunAll(
        List<Trial> trials,
        WarningLog log,
        Func<Trial, RunOptions, CrossValidationResult> validate
    )
    {
        var results = new List<(string, CrossValidationResult)>();
        foreach ((int i, Trial trial) in trials.Index())
        {
            RunOptions stage = log.Run.Stage((double)i / trials.Count, (i + 1.0) / trials.Count);
            results.Add((trial.Name, validate(trial, stage)));
        }

        return new ComparisonResult(results, log.ToArray());
    }

    /// <summary>Every recipe with every classifier. All are validated before the first is run.</summary>
    private static List<Trial> Trials(IReadOnlyList<Recipe> recipes, IReadOnlyList<Classifier> classifiers)
    {
        if (recipes.Count == 0)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "recipes",
                $"A comparison needs at least one recipe."
            );
        }

        var trials = new List<Trial>();
        foreach ((int table, Recipe recipe) in recipes.Index())
        {
            IEnumerable<Pipeline> pipelines = classifiers.Distinct().Select(recipe.Pipeline.WithClassifier);
            foreach (Pipeline pipeline in pipelines.DefaultIfEmpty(recipe.Pipeline))
            {
                pipeline.Validate();
                string classifier =
                    classifiers.Count > 0 ? MethodText.Of(pipeline.Classifier) : pipeline.ClassifierName;
                trials.Add(new Trial($"{recipe.Name} + {classifier}", recipe with { Pipeline = pipeline }, table));
            }
        }

        return trials;
    }

    // Where bad segments are skipped, one recipe may refuse what another takes, and the folds would then differ.
    private static FeatureTable[] CommonRows(FeatureTable[] tables, RunOptions run)
    {
        static (string, string, Interval?) Key(FeatureRow row) => (row.Name, row.Label, row.Window);
        var common = tables.Select(table => table.Rows.Select(Key)).Aggregate(Enumerable.Intersect).ToHashSet();
        bool IsCommon(FeatureRow row) => common.Contains(Key(row));
        if (tables.All(table => table.Rows.All(IsCommon)))
        {
            return tables;
        }

        run.Warn(
            DiagnosticCodes.SegmentsLeftOutForAll,
            null,
            $"Segments that one recipe could not use are left out for all, so that they meet the same folds."
        );
        return
        [
            .. tables.Select(table => new FeatureTable(table.Columns, [.. table.Rows.Where(IsCommon)], table.Classes)),
        ];
    }

    /// <summary>One entry to run; <paramref name="Table"/> is the place of its features in the given list.</summary>
    private sealed record Trial(string Name, Recipe Recipe, int Table);
}
