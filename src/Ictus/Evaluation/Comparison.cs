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
    )
    {
        if (tables.Count == 0)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "recipes",
                $"A comparison needs at least one recipe."
            );
        }

        List<Trial> trials = Trials(tables, classifiers, run);
        var results = new List<(string, CrossValidationResult)>();
        foreach ((int i, Trial trial) in trials.Index())
        {
            RunOptions stage = run.Stage((double)i / trials.Count, (i + 1.0) / trials.Count);
            results.Add((trial.Name, CrossValidation.Run(trial.Recipe, trial.Table, folds, repeats, stage)));
        }

        return new ComparisonResult(results);
    }

    /// <summary>Every recipe with every classifier. All are validated before the first is run.</summary>
    private static List<Trial> Trials(
        IReadOnlyList<(Recipe Recipe, FeatureTable Table)> tables,
        IReadOnlyList<Classifier> classifiers,
        RunOptions run
    )
    {
        FeatureTable[] common = CommonRows([.. tables.Select(pair => pair.Table)], run);
        var trials = new List<Trial>();
        foreach ((Recipe recipe, FeatureTable table) in tables.Select(pair => pair.Recipe).Zip(common))
        {
            IEnumerable<Pipeline> pipelines = classifiers.Distinct().Select(recipe.Pipeline.WithClassifier);
            foreach (Pipeline pipeline in pipelines.DefaultIfEmpty(recipe.Pipeline))
            {
                pipeline.Validate();
                string classifier =
                    classifiers.Count > 0 ? NameWithOptions(pipeline.Classifier) : pipeline.Classifier.Name;
                trials.Add(new Trial($"{recipe.Name} + {classifier}", recipe with { Pipeline = pipeline }, table));
            }
        }

        return trials;
    }

    /// <summary>A classifier's name with the options that differ from their defaults, as in <c>knn:k=1</c>.</summary>
    private static string NameWithOptions(Classifier classifier)
    {
        IEnumerable<string> changed = OptionTexts(classifier).Except(OptionTexts(Classifier.Named(classifier.Name)));
        return string.Join(':', changed.Prepend(classifier.Name));
    }

    private static IEnumerable<string> OptionTexts(Classifier classifier) =>
        classifier.GetOptions().Select(option => $"{option.Key}={option.Value}");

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

    private sealed record Trial(string Name, Recipe Recipe, FeatureTable Table);
}
