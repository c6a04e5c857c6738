using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Cross-validates recipes and classifiers on the same folds, and tests which differences are more than chance.</summary>
public static class Comparison
{
    /// <summary>Computes the features of each recipe once, and tries every classifier on them.</summary>
    /// <param name="recipes">What is compared.</param>
    /// <param name="data">Labelled segments of two or more classes.</param>
    /// <param name="classifiers">Each replaces the classifier of each recipe in turn; without any, the recipes keep their own.</param>
    /// <param name="folds">Each segment is tested in one of this many folds.</param>
    /// <param name="repeats">How often the folds are drawn.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    /// <exception cref="OptionException">There is no recipe, an option is out of range, or there are more folds than a class has members.</exception>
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
        (Recipe, FeatureTable)[] tables =
        [
            .. recipes.Select(
                (recipe, i) =>
                    (recipe, recipe.Extract(data, run.Stage(0.5 * i / recipes.Count, 0.5 * (i + 1) / recipes.Count)))
            ),
        ];
        return Run(tables, classifiers ?? [], folds, repeats, run.Stage(0.5, 1));
    }

    /// <summary>Compares the recipes' pipelines on features that are already computed. The other arguments and the errors are as for a data set.</summary>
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

    /// <summary>Compares recipes whose tables come from one data set.</summary>
    internal static ComparisonResult Run(
        IReadOnlyList<(Recipe Recipe, FeatureTable Table)> tables,
        IReadOnlyList<Classifier> classifiers,
        int folds,
        int repeats,
        RunOptions run
    )
    {
        if (tables.Count == 0)
        {
            throw new OptionException("A comparison needs at least one recipe.");
        }

        (Recipe Recipe, FeatureTable Table)[] trials =
        [
            .. from pair in tables.Zip(CommonRows([.. tables.Select(pair => pair.Table)], run), (pair, table) =>
                (pair.Recipe, Table: table)
            )
            from pipeline in classifiers
                .Distinct()
                .Select(pair.Recipe.Pipeline.WithClassifier)
                .DefaultIfEmpty(pair.Recipe.Pipeline)
            select (pair.Recipe with { Pipeline = pipeline }, pair.Table),
        ];
        Array.ForEach(trials, trial => trial.Recipe.Pipeline.Validate());

        var entries = new List<(string, CrossValidationResult)>();
        foreach ((int i, (Recipe recipe, FeatureTable table)) in trials.Index())
        {
            string name =
                $"{recipe.Name} + {(classifiers.Count > 0 ? Typed(recipe.Pipeline.Classifier) : recipe.Pipeline.Classifier.Name)}";
            entries.Add(
                (
                    name,
                    CrossValidation.Run(
                        recipe,
                        table,
                        folds,
                        repeats,
                        run.Stage((double)i / trials.Length, (i + 1.0) / trials.Length)
                    )
                )
            );
        }

        return new ComparisonResult(entries);
    }

    /// <summary>A classifier as a flag names it, with the options that are not at their defaults.</summary>
    private static string Typed(Classifier classifier)
    {
        Classifier plain = Classifiers.All.Find(classifier.Name);
        return string.Join(
            ':',
            classifier
                .Settings.Where(setting => setting.Read(classifier)?.ToString() != setting.Read(plain)?.ToString())
                .Select(setting => $"{setting.Key}={setting.Read(classifier)}")
                .Prepend(classifier.Name)
        );
    }

    // Where bad segments are skipped, one recipe may refuse what another takes, and the folds would then differ.
    private static FeatureTable[] CommonRows(FeatureTable[] tables, RunOptions run)
    {
        static (string, string, Interval?) Key(FeatureRow row) => (row.Name, row.Label, row.Window);
        var common = tables.Select(table => table.Rows.Select(Key)).Aggregate(Enumerable.Intersect).ToHashSet();
        if (tables.All(table => table.Rows.All(row => common.Contains(Key(row)))))
        {
            return tables;
        }

        run.Warn("Segments that one recipe could not use are left out for all, so that they meet the same folds.");
        return Array.ConvertAll(tables, table => new FeatureTable(
            table.Columns,
            [.. table.Rows.Where(row => common.Contains(Key(row)))],
            table.Classes
        ));
    }
}
