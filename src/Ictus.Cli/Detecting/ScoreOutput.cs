using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Reports;

namespace Ictus.Cli.Detecting;

/// <summary>Prints <see cref="SeizureScores"/>.</summary>
internal static class ScoreOutput
{
    private const double DaySeconds = 86_400;

    /// <summary>Adds the figures that hold for short excerpts too.</summary>
    public static JsonObject WithCoverage(this JsonObject json, SeizureScores scores)
    {
        (json["seizures"], json["seizuresFound"]) = (scores.Seizures, scores.SeizuresFound);
        (json["backgroundFlagged"], json["backgroundSeconds"]) = (
            Json.Number(scores.BackgroundFlagged),
            scores.BackgroundSeconds
        );
        return json;
    }

    public static JsonObject WithSzcore(this JsonObject json, SeizureScores scores)
    {
        (json["event"], json["sample"], json["durationSeconds"]) = (
            ToJson(scores.ByEvent),
            ToJson(scores.BySample),
            scores.DurationSeconds
        );
        return json;
    }

    public static void SayCoverage(CommandContext context, SeizureScores scores)
    {
        context.Say(Invariant($"Seizures found      {scores.SeizuresFound} of {scores.Seizures}"));
        context.Say(
            $"Background flagged  {TextTable.Percent(scores.BackgroundFlagged)} of {Wording.Duration(scores.BackgroundSeconds)}"
        );
    }

    public static void SaySzcore(CommandContext context, SeizureScores scores)
    {
        var table = new TextTable(
            "SzCORE",
            "Reference",
            "True positives",
            "False positives",
            "Sensitivity",
            "Precision",
            "F1",
            "False positives a day"
        );
        foreach (
            (string name, MatchCounts counts) in ((string, MatchCounts)[])
                [("By event", scores.ByEvent), ("By second", scores.BySample)]
        )
        {
            table.Add([
                name,
                .. ((long[])[counts.Reference, counts.TruePositives, counts.FalsePositives]).Select(count =>
                    TextTable.Number(count, "0")
                ),
                .. ((double[])[counts.Sensitivity, counts.Precision, counts.F1]).Select(TextTable.Percent),
                TextTable.Number(counts.FalsePositivesPerDay, "0.0"),
            ]);
        }

        context.Say(table);
        if (scores.DurationSeconds < DaySeconds)
        {
            context.Say(
                $"The rates a day are scaled up from only {Wording.Duration(scores.DurationSeconds)}, and do not tell what a day of EEG would give."
            );
        }
    }

    private static JsonObject ToJson(MatchCounts counts) =>
        new()
        {
            ["reference"] = counts.Reference,
            ["tp"] = counts.TruePositives,
            ["fp"] = counts.FalsePositives,
            ["sensitivity"] = Json.Number(counts.Sensitivity),
            ["precision"] = Json.Number(counts.Precision),
            ["f1"] = Json.Number(counts.F1),
            ["fpPerDay"] = Json.Number(counts.FalsePositivesPerDay),
        };
}
