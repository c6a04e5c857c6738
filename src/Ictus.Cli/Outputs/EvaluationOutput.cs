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
            ["title"] = result.Title,
            ["classifier"] = result.ClassifierName,
            ["classes"] = Json.List(result.Table.Classes),
            ["segments"] = result.Table.Rows.Count,
            ["trainingSegments"] = result.TrainingTable?.Rows.Count,
            ["grouped"] = result.IsGrouped,
            ["features"] = result.Table.Columns.Count,
            ["folds"] = result.FoldCount,
            ["repeats"] = result.Repeats,
            ["seed"] = result.Seed,
            ["accuracy"] = Json.Number(result.Metrics.Accuracy),
            ["accuracySd"] = Json.Number(result.AccuracySd),
            ["accuracyLow"] = Json.Number(result.AccuracyLow),
            ["accuracyHigh"] = Json.Number(result.AccuracyHigh),
            ["baselineAccuracy"] = Json.Number(result.Metrics.BaselineAccuracy),
            ["balancedAccuracy"] = Json.Number(result.Metrics.BalancedAccuracy),
            ["kappa"] = Json.Number(result.Metrics.Kappa),
            ["mcc"] = Json.Number(result.Metrics.Mcc),
            ["sensitivity"] = Json.Number(result.Metrics.Sensitivity),
            ["specificity"] = Json.Number(result.Metrics.Specificity),
            ["ppv"] = Json.Number(result.Metrics.Ppv),
            ["npv"] = Json.Number(result.Metrics.Npv),
            ["f1"] = Json.Number(result.Metrics.F1),
            ["auc"] = Json.Number(result.Metrics.Auc),
            ["confusion"] = Json.List(result.Metrics.Confusion, row => Json.List(row, count => count)),
            ["misclassified"] = Json.List(result.Mistakes.Select(mistake => mistake.Row.Name).Distinct()),
            ["tuned"] = Json.List(result.Folds.Where(fold => fold.Tuned.Count > 0), fold => ToJson(fold.Tuned)),
            ["caveats"] = Json.List(result.Caveats.Select(Hints.Word)),
            ["recipeAsRun"] = JsonNode.Parse(result.Recipe.ToJson()),
        };

    /// <summary>The values that tuning chose.</summary>
    public static JsonObject ToJson(IReadOnlyDictionary<string, object> tuned) =>
        new(tuned.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Key, ToJsonValue(pair.Value))));

    public static void Say(CommandContext context, CrossValidationResult result)
    {
        IReadOnlyList<string> classes = result.Table.Classes;
        Metrics metrics = result.Metrics;
        string features = Amounts.Count(result.Table.Columns.Count, "feature");
        context.Say($"Recipe {result.Title}: {features}, classifier {result.ClassifierName}");
        context.Say(result.Design);
        context.Say();
        context.Say(Measures(result));
        context.Say();

        var confusion = new TextTable(["True class", .. classes.Select(name => $"as {name}")]);
        foreach ((string name, IReadOnlyList<int> counts) in classes.Zip(metrics.Confusion))
        {
            confusion.Add([name, .. counts.Select(count => Invariant($"{count}"))]);
        }

        context.Say(confusion);
        if (result.Choices.Count > 0)
        {
            var choices = new TextTable("Tuning chose", "Folds");
            foreach ((string choice, int folds) in result.Choices)
            {
                choices.Add(choice, Invariant($"{folds}"));
            }

            context.Say();
            context.Say(choices);
        }
    }

    private static JsonNode ToJsonValue(object value) =>
        value switch
        {
            double number => number,
            bool isOn => isOn,
            _ => (string)value,
        };

    private static TextTable Measures(CrossValidationResult result)
    {
        IReadOnlyList<string> classes = result.Table.Classes;
        Metrics metrics = result.Metrics;
        string spread = result.TrainingTable is null
            ? $"± {TextTable.Percent(result.AccuracySd)} (standard deviation over folds)"
            : $"{TextTable.Percent(result.AccuracyLow)} to {TextTable.Percent(result.AccuracyHigh)} (95% interval)";
        double classesTested = result.Table.Rows.DistinctBy(row => row.Label).Count();

        var measures = new TextTable("Measure", "Value", "");
        measures.Add("Accuracy", TextTable.Percent(metrics.Accuracy), spread);
        measures.Add("Baseline", TextTable.Percent(metrics.BaselineAccuracy), "always guessing the largest class");
        measures.Add(
            "Balanced accuracy",
            TextTable.Percent(metrics.BalancedAccuracy),
            $"guessing gives {TextTable.Percent(1 / classesTested)}"
        );
        measures.Add("Kappa", TextTable.Number(metrics.Kappa, "0.0000"), "guessing gives 0");
        measures.Add("MCC", TextTable.Number(metrics.Mcc, "0.0000"), "guessing gives 0");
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
        return measures;
    }
}
