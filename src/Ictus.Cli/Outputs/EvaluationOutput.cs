using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Learning;

namespace Ictus.Cli.Outputs;

/// <summary>A cross-validation for a person and as JSON.</summary>
internal static class EvaluationOutput
{
    public static JsonObject ToJson(CrossValidationResult result) =>
        new()
        {
            ["recipe"] = result.Recipe.Name,
            ["classifier"] = result.Recipe.Pipeline.Classifier.Name,
            ["classes"] = Json.List(result.Table.Classes),
            ["segments"] = result.Table.Rows.Count,
            ["features"] = result.Table.Columns.Count,
            ["folds"] = result.Folds.Count / result.Repeats,
            ["repeats"] = result.Repeats,
            ["seed"] = result.Seed,
            ["accuracy"] = Json.Number(result.Metrics.Accuracy),
            ["accuracySd"] = Json.Number(result.AccuracySd),
            ["sensitivity"] = Json.Number(result.Metrics.Sensitivity),
            ["specificity"] = Json.Number(result.Metrics.Specificity),
            ["ppv"] = Json.Number(result.Metrics.Ppv),
            ["npv"] = Json.Number(result.Metrics.Npv),
            ["f1"] = Json.Number(result.Metrics.F1),
            ["auc"] = Json.Number(result.Metrics.Auc),
            ["confusion"] = Json.List(result.Metrics.Confusion, row => Json.List(row, count => count)),
            ["misclassified"] = Json.List(result.Mistakes.Select(mistake => mistake.Row.Name).Distinct()),
        };

    /// <summary>The segments, classes, folds and seed in one line.</summary>
    public static string Design(CrossValidationResult result)
    {
        string sizes = string.Join(
            ", ",
            result.Table.Classes.Select(name =>
                Invariant($"{result.Table.Rows.Count(row => row.Label == name)} {name}")
            )
        );
        int groupCount = result.Table.Rows.Select(row => row.Group).OfType<string>().Distinct().Count();
        string groups = groupCount > 0 ? $" in {Amounts.Count(groupCount, "group")}" : ", not grouped by patient";
        string repeats = result.Repeats > 1 ? Invariant($" repeated {result.Repeats} times") : "";
        int folds = result.Folds.Count / result.Repeats;
        return Invariant(
            $"{result.Table.Rows.Count} segments ({sizes}){groups}, {folds} folds{repeats}, seed {result.Seed}"
        );
    }

    public static void Say(CommandContext context, CrossValidationResult result)
    {
        IReadOnlyList<string> classes = result.Table.Classes;
        Metrics metrics = result.Metrics;
        string features = Amounts.Count(result.Table.Columns.Count, "feature");
        context.Say($"Recipe {result.Recipe.Name}: {features}, classifier {result.Recipe.Pipeline.Classifier.Name}");
        context.Say(Design(result));
        context.Say();

        var measures = new TextTable("Measure", "Value", "");
        measures.Add(
            "Accuracy",
            TextTable.Percent(metrics.Accuracy),
            $"± {TextTable.Percent(result.AccuracySd)} (standard deviation over folds)"
        );
        measures.Add(
            "Sensitivity",
            TextTable.Percent(metrics.Sensitivity),
            classes.Count == 2 ? $"with {classes[1]} as the positive class" : "from here on, averaged over the classes"
        );
        measures.Add("Specificity", TextTable.Percent(metrics.Specificity), "");
        measures.Add("PPV", TextTable.Percent(metrics.Ppv), "");
        measures.Add("NPV", TextTable.Percent(metrics.Npv), "");
        measures.Add("F1", TextTable.Percent(metrics.F1), "");
        measures.Add("ROC area", TextTable.Number(metrics.Auc, "0.0000"), "");
        context.Say(measures);
        context.Say();

        var confusion = new TextTable(["True class", .. classes.Select(name => $"as {name}")]);
        foreach ((string name, IReadOnlyList<int> counts) in classes.Zip(metrics.Confusion))
        {
            confusion.Add([name, .. counts.Select(count => Invariant($"{count}"))]);
        }

        context.Say(confusion);
    }
}
