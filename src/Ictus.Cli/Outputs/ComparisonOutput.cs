using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Learning;

namespace Ictus.Cli.Outputs;

/// <summary>A comparison for a person and as JSON.</summary>
internal static class ComparisonOutput
{
    public static JsonObject ToJson(ComparisonResult result) =>
        new() { ["results"] = Json.List(result.Entries, ToJson) };

    public static void Say(CommandContext context, ComparisonResult result)
    {
        CrossValidationResult best = result.Entries[0].Result;
        context.Say(best.Design);
        context.Say();
        context.Say(Ranking(result));
        context.Say();
        context.Say($"Always guessing the largest class gives {TextTable.Percent(best.Metrics.BaselineAccuracy)}.");
        context.Say(
            best.TrainingTable is null
                ? "p is from a paired t-test against the first, corrected for overlapping folds (Nadeau and Bengio)."
                : "p is from a paired t-test against the first, over the patients or files of the test data."
        );
        context.Say(
            "Above 0.05, these data do not tell the two apart. The winner of many trials scores a little high by luck."
        );

        ComparisonEntry[] changed = [.. result.Entries.Where(entry => entry.Result.Title != entry.Result.Recipe.Name)];
        if (changed.Length > 0)
        {
            context.Say();
            context.Say("What was run:");
            Array.ForEach(changed, entry => context.Say($"  {entry.Result.Title}"));
        }
    }

    private static JsonObject ToJson(ComparisonEntry entry)
    {
        JsonObject json = EvaluationOutput.ToJson(entry.Result);
        json.Insert(0, "name", entry.Name);
        json["difference"] = Json.Number(entry.Difference);
        json["differenceLow"] = Json.Number(entry.DifferenceLow);
        json["differenceHigh"] = Json.Number(entry.DifferenceHigh);
        json["p"] = Json.Number(entry.P);
        return json;
    }

    private static TextTable Ranking(ComparisonResult result)
    {
        var table = new TextTable(
            "Rank",
            "Recipe + classifier",
            "Accuracy",
            "95% interval",
            "Balanced",
            "Kappa",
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
                TextTable.Percent(metrics.BalancedAccuracy),
                TextTable.Number(metrics.Kappa, "0.000"),
                TextTable.Percent(metrics.F1),
                TextTable.Number(metrics.Auc, "0.0000"),
                place == 0 ? "" : TextTable.Percent(Math.Abs(entry.Difference)),
                place == 0 ? "" : TextTable.Number(entry.P, entry.P < 0.001 ? "0.0e0" : "0.000")
            );
        }

        return table;
    }
}
