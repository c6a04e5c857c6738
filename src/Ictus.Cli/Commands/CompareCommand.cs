using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus compare</c>: ranks recipes and classifiers on the same folds.</summary>
internal sealed class CompareCommand : Verb
{
    private const string All = "all";

    private readonly Option<string?> recipes;
    private readonly Option<string?> classifiers;
    private readonly FoldFlags folds;
    private readonly DataFlags data;
    private readonly ReportFlags reports;

    public CompareCommand()
        : base(
            "compare",
            "Ranks recipes and classifiers on the same folds, with a paired test.",
            "ictus compare ictus-demo/segments --classifiers svm,knn,forest --folds 5",
            "ictus compare bonn --recipes kulkarni-emd,akbari-ewt "
                + "--classifiers svm:kernel=linear,knn:k=1 --classes N+F,S"
        )
    {
        recipes = Flag<string?>(
            "--recipes",
            "A,B",
            "Built-in names, JSON files or all [default: all, or with --classifiers just default]",
            "--recipe"
        );
        classifiers = Flag<string?>(
            "--classifiers",
            "A,B",
            $"Any of {string.Join(", ", ClassifierNames)}, or all. "
                + "Options follow colons: knn:k=1 [default: each recipe's own]",
            "--classifier"
        );
        folds = new FoldFlags(this);
        data = new DataFlags(this);
        reports = new ReportFlags(this);
    }

    private static IEnumerable<string> ClassifierNames => Classifier.All.Select(classifier => classifier.Name);

    public override void Run(CommandContext context)
    {
        (int foldCount, int repeats) = folds.Resolve(context);
        LabelledData labelled = data.Open(context);

        // By default the recipe varies. A table has its features already, so there the classifier varies.
        string? recipeList = context.Get(recipes);
        string? classifierList = context.Get(classifiers);
        if (labelled.IsTable && recipeList is null)
        {
            classifierList ??= All;
        }

        recipeList ??= classifierList is null ? All : Recipe.DefaultName;
        string[] recipeNames = Names(recipeList, Recipe.BuiltInNames);
        string[] classifierNames = classifierList is null ? [] : Names(classifierList, ClassifierNames);
        Classifier[] chosen = [.. classifierNames.Select(Classifier.Named)];
        Recipe[] loaded = Load(recipeNames);
        reports.Check(context, labelled.Paths.Concat(recipeNames));
        labelled.CheckFolds(foldCount, repeats);

        (Recipe, FeatureTable)[] tables =
        [
            .. loaded
                .Select(recipe => labelled.Extract(recipe, context))
                .Select(extracted => (extracted.Recipe, extracted.Table)),
        ];
        ComparisonResult result = Comparison.Run(tables, chosen, foldCount, repeats, context.Work("Cross-validating"));
        Say(context, result);
        reports.Write(context, new ComparisonReport(data.Path(context), result));
        context.Answer(() => new JsonObject { ["results"] = Json.List(result.Entries, ToJson) });
    }

    private static string[] Names(string list, IEnumerable<string> all) =>
        [.. RecipeFlags.List(list).SelectMany(name => name == All ? all : [name]).Distinct()];

    // An edited copy of a recipe often keeps its name, and is then told apart by its path.
    private static Recipe[] Load(string[] names)
    {
        Recipe[] loaded = Array.ConvertAll(names, RecipeFlags.Load);
        return
        [
            .. loaded.Zip(names, (recipe, typed) =>
                loaded.Count(other => other.Name == recipe.Name) > 1 ? recipe with { Name = typed } : recipe
            ),
        ];
    }

    private static JsonObject ToJson(ComparisonEntry entry)
    {
        JsonObject json = EvaluationOutput.ToJson(entry.Result);
        json.Insert(0, "name", entry.Name);
        json["accuracyLow"] = Json.Number(entry.AccuracyLow);
        json["accuracyHigh"] = Json.Number(entry.AccuracyHigh);
        json["difference"] = Json.Number(entry.Difference);
        json["p"] = Json.Number(entry.P);
        return json;
    }

    private static void Say(CommandContext context, ComparisonResult result)
    {
        context.Say(EvaluationOutput.Design(result.Entries[0].Result));
        context.Say();
        var table = new TextTable(
            "Rank",
            "Recipe + classifier",
            "Accuracy",
            "95% interval",
            "F1",
            "ROC area",
            "Behind",
            "p"
        );
        foreach ((int place, ComparisonEntry entry) in result.Entries.Index())
        {
            Metrics metrics = entry.Result.Metrics;
            table.Add(
                Invariant($"{place + 1}"),
                entry.Name,
                TextTable.Percent(metrics.Accuracy),
                Invariant($"{entry.AccuracyLow * 100:0.0} to {entry.AccuracyHigh * 100:0.0}%"),
                TextTable.Percent(metrics.F1),
                TextTable.Number(metrics.Auc, "0.0000"),
                place == 0 ? "" : TextTable.Percent(Math.Abs(entry.Difference)),
                place == 0 ? "" : TextTable.Number(entry.P, entry.P < 0.001 ? "0.0e0" : "0.000")
            );
        }

        context.Say(table);
        context.Say();
        context.Say(
            "p is from a paired t-test against the first, corrected for overlapping folds (Nadeau and Bengio)."
        );
        context.Say(
            "Above 0.05, these data do not tell the two apart. The winner of many trials scores a little high by luck."
        );
    }
}
