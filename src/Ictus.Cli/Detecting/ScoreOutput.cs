using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Evaluation;

namespace Ictus.Cli.Detecting;

/// <summary>Prints <see cref="SeizureScores"/>.</summary>
internal static class ScoreOutput
{
    private const double DaySeconds = 86_400;

    /// <summary>Adds the figures that hold for short excerpts too.</summary>
    public static JsonObject WithCoverage(this JsonObject json, SeizureScores scores)
    {
        json["seizures"] = scores.Seizures;
        json["seizuresFound"] = scores.SeizuresFound;
        json["backgroundFlagged"] = Json.Number(scores.BackgroundFlagged);
        json["backgroundSeconds"] = scores.BackgroundSeconds;
        return json;
    }

    public static JsonObject WithSzcore(this JsonObject json, SeizureScores scores)
    {
        json["event"] = ToJson(scores.ByEvent);
        json["sample"] = ToJson(scores.BySample);
        json["durationSeconds"] = scores.DurationSeconds;
        return json;
    }

    public static void SayCoverage(CommandContext context, SeizureScores scores)
    {
        context.Say(Invariant($"Seizures found      {scores.SeizuresFound} of {scores.Seizures}"));
        string background = Amounts.Duration(scores.BackgroundSeconds);
        context.Say($"Background flagged  {TextTable.Percent(scores.BackgroundFlagged)} of {background}");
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
        table.Add(Row("By event", scores.ByEvent));
        table.Add(Row("By second", scores.BySample));
        context.Say(table);
        if (scores.DurationSeconds < DaySeconds)
        {
            string duration = Amounts.Duration(scores.DurationSeconds);
            context.Say(
                $"The rates a day are scaled up from only {duration}, and do not tell what a day of EEG would give."
            );
        }
    }

    private static string[] Row(string name, MatchCounts counts) =>
        [
            name,
            TextTable.Number(counts.Reference, "0"),
            TextTable.Number(counts.TruePositives, "0"),
            TextTable.Number(counts.FalsePositives, "0"),
            TextTable.Percent(counts.Sensitivity),
            TextTable.Percent(counts.Precision),
            TextTable.Percent(counts.F1),
            TextTable.Number(counts.FalsePositivesPerDay, "0.0"),
        ];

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
