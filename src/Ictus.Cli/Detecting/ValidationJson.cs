using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Evaluation;

namespace Ictus.Cli.Detecting;

/// <summary>A <see cref="DetectorValidation"/> for <c>--json</c>.</summary>
internal static class ValidationJson
{
    public static JsonObject Of(DetectorValidation result)
    {
        var json = new JsonObject
        {
            ["recipe"] = result.Recipe.Name,
            ["folds"] = result.Folds,
            ["auc"] = Json.Number(result.Roc.Area),
            ["sensitivity"] = Json.Number(result.Sensitivity),
            ["sensitivityLow"] = Json.Number(result.SensitivityInterval.Low),
            ["sensitivityHigh"] = Json.Number(result.SensitivityInterval.High),
        };
        json.WithAlarms(result.FalseAlarms).WithCoverage(result.Scores);
        json["sources"] = Json.List(result.Sources, Of);
        json["lengths"] = Json.List(result.ByLength, Of);
        json["patients"] = Json.List(result.Patients, Of);
        json["curve"] = Of(result.Curve);
        return json;
    }

    public static JsonArray Of(OperatingCurve? curve) => Json.List(curve?.Points ?? [], point => new JsonObject
        {
            ["threshold"] = point.Threshold,
            ["sensitivity"] = point.Sensitivity,
            ["falseAlarmsPerDay"] = point.FalseAlarmsPerDay,
        });

    private static JsonObject Of(SourceResult source) =>
        new JsonObject
        {
            ["source"] = source.Source,
            ["people"] = source.People,
            ["seizures"] = source.Seizures,
            ["seizuresFound"] = source.SeizuresFound,
        }.WithAlarms(source.FalseAlarms);

    private static JsonObject Of(LengthResult length) =>
        new()
        {
            ["fromSeconds"] = length.FromSeconds,
            ["toSeconds"] = Json.Number(length.ToSeconds),
            ["seizures"] = length.Seizures,
            ["seizuresFound"] = length.SeizuresFound,
        };

    private static JsonObject Of(PatientResult patient) =>
        new JsonObject
        {
            ["patient"] = patient.Patient,
            ["fold"] = patient.Fold,
            ["auc"] = Json.Number(patient.Auc),
            ["threshold"] = patient.Threshold,
        }
            .WithAlarms(patient.FalseAlarms)
            .WithCoverage(patient.Scores);

    private static JsonObject WithAlarms(this JsonObject json, AlarmRate alarms)
    {
        json["falseAlarms"] = alarms.Count;
        json["backgroundHours"] = alarms.BackgroundHours;
        json["falseAlarmsPerDay"] = Json.Number(alarms.PerDay);
        json["falseAlarmsPerDayLow"] = Json.Number(alarms.Low);
        json["falseAlarmsPerDayHigh"] = Json.Number(alarms.High);
        return json;
    }
}
