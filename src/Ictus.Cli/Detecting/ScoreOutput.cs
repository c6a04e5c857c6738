using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Studies;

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

    /// <summary>Adds what only a whole study has to the keys of <see cref="WithSzcore"/>.</summary>
    public static JsonObject WithStudy(this JsonObject json, StudyScores study)
    {
        AddDeviations(json["event"]!, study.Total.ByEvent);
        AddDeviations(json["sample"]!, study.Total.BySample);
        AddIntervals(json["event"]!, study.Sensitivity, study.FalseAlarmsPerDay);
        json["latencySeconds"] = Json.Number(study.LatencySeconds);
        json["burden"] = ToJson(study.Burden);
        return json;
    }

    public static JsonObject ToJson(PatientScores patient)
    {
        var json = new JsonObject { ["patient"] = patient.Patient };
        json.WithSzcore(patient.Scores).WithCoverage(patient.Scores);
        AddIntervals(json["event"]!, patient.Sensitivity, patient.FalseAlarmsPerDay);
        json["latencySeconds"] = Json.Number(patient.LatencySeconds);
        json["burden"] = ToJson(patient.Burden);
        return json;
    }

    public static void SayStudy(CommandContext context, StudyScores study)
    {
        if (double.IsFinite(study.LatencySeconds))
        {
            context.Say(Invariant($"Median latency      {study.LatencySeconds:0.0} s"));
        }

        SeizureBurden burden = study.Burden;
        context.Say(
            $"Seizure burden      {TextTable.Number(burden.MarkedMinutesPerHour, "0.00")} min/h marked, "
                + $"{TextTable.Number(burden.DetectedMinutesPerHour, "0.00")} min/h detected"
        );
        IntervalEstimate sensitivity = study.Sensitivity;
        IntervalEstimate rate = study.FalseAlarmsPerDay;
        string ofSensitivity = double.IsFinite(sensitivity.Value)
            ? $"sensitivity {TextTable.Percent(sensitivity.Low)} to {TextTable.Percent(sensitivity.High)}, "
            : "";
        context.Say(
            $"95% intervals       {ofSensitivity}{TextTable.Number(rate.Low, "0.0")} to "
                + $"{TextTable.Number(rate.High, "0.0")} false positives a day, by event"
        );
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

    private static void AddDeviations(JsonNode json, MatchCounts counts)
    {
        json["sensitivitySd"] = Json.Number(counts.SensitivitySd);
        json["precisionSd"] = Json.Number(counts.PrecisionSd);
        json["f1Sd"] = Json.Number(counts.F1Sd);
        json["fpPerDaySd"] = Json.Number(counts.FalsePositivesPerDaySd);
    }

    private static void AddIntervals(JsonNode json, IntervalEstimate sensitivity, IntervalEstimate falseAlarmsPerDay)
    {
        json["sensitivityLow"] = Json.Number(sensitivity.Low);
        json["sensitivityHigh"] = Json.Number(sensitivity.High);
        json["fpPerDayLow"] = Json.Number(falseAlarmsPerDay.Low);
        json["fpPerDayHigh"] = Json.Number(falseAlarmsPerDay.High);
    }

    private static JsonObject ToJson(SeizureBurden burden) =>
        new()
        {
            ["markedSeconds"] = burden.MarkedSeconds,
            ["detectedSeconds"] = burden.DetectedSeconds,
            ["markedMinutesPerHour"] = Json.Number(burden.MarkedMinutesPerHour),
            ["detectedMinutesPerHour"] = Json.Number(burden.DetectedMinutesPerHour),
        };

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
