using Ictus.Cli.Shell;
using Ictus.Detection;
using Ictus.Evaluation;

namespace Ictus.Cli.Detecting;

/// <summary>Prints a <see cref="DetectorValidation"/> for a person.</summary>
internal static class ValidationOutput
{
    // With more people than this, those with neither a seizure nor an alarm are not listed.
    private const int MostListed = 40;

    private static readonly double[] ShownRates = [1, 3, 10, 30];

    public static void Say(CommandContext context, DetectorValidation result)
    {
        context.Say(
            Invariant(
                $"{result.Recipe.Name}: {Amounts.Count(result.Patients.Count, "patient")} in {result.Folds} folds, "
            ) + "each left out of training and of the choice of the threshold"
        );
        SayTable(context, Patients(result));
        SayTable(context, Sources(result));
        if (result.Curve is { } curve)
        {
            SayTable(context, Lengths(result));
            SayTable(context, Curve(curve));
        }

        context.Say();
        (double low, double high) = result.SensitivityInterval;
        context.Say(
            $"Sensitivity         {TextTable.Percent(result.Sensitivity)}, the mean over patients "
                + $"(95%: {TextTable.Percent(low)} to {TextTable.Percent(high)})"
        );
        context.Say(
            Invariant($"False alarms a day  {Rate(result.FalseAlarms)} (95%: {Range(result.FalseAlarms)}), ")
                + Invariant($"from {result.FalseAlarms.Count} in {result.FalseAlarms.BackgroundHours:0.0#} h")
        );
        ScoreOutput.SayCoverage(context, result.Scores);
        context.Say($"Window AUC          {TextTable.Number(result.Roc.Area, "0.000")}");
    }

    private static void SayTable(CommandContext context, TextTable table)
    {
        context.Say();
        context.Say(table);
    }

    private static string Rate(AlarmRate alarms) => TextTable.Number(alarms.PerDay, "0.0");

    private static string Range(AlarmRate alarms) =>
        alarms.BackgroundHours > 0 ? Invariant($"{alarms.Low:0.0} to {alarms.High:0.0}") : "";

    private static TextTable Patients(DetectorValidation result)
    {
        var table = new TextTable(
            "Patient",
            "Seizures",
            "Found",
            "Background (s)",
            "Flagged",
            "False alarms",
            "Window AUC",
            "Threshold"
        );
        foreach (PatientResult patient in result.Patients)
        {
            SeizureScores scores = patient.Scores;
            if (result.Patients.Count <= MostListed || scores.Seizures > 0 || patient.FalseAlarms.Count > 0)
            {
                table.Add(
                    patient.Patient,
                    TextTable.Number(scores.Seizures),
                    TextTable.Number(scores.SeizuresFound),
                    TextTable.Number(scores.BackgroundSeconds, "0"),
                    TextTable.Percent(scores.BackgroundFlagged),
                    TextTable.Number(patient.FalseAlarms.Count),
                    TextTable.Number(patient.Auc, "0.000"),
                    TextTable.Number(patient.Threshold, "0.000")
                );
            }
        }

        return table;
    }

    private static TextTable Sources(DetectorValidation result)
    {
        var table = new TextTable(
            "Source",
            "People",
            "Seizures",
            "Found",
            "Background (h)",
            "False alarms",
            "A day",
            "95% interval"
        );
        foreach ((string source, int people, int seizures, int found, AlarmRate alarms) in result.Sources)
        {
            table.Add(
                source,
                TextTable.Number(people),
                TextTable.Number(seizures),
                TextTable.Number(found),
                TextTable.Number(alarms.BackgroundHours, "0.0"),
                TextTable.Number(alarms.Count),
                Rate(alarms),
                Range(alarms)
            );
        }

        return table;
    }

    private static TextTable Lengths(DetectorValidation result)
    {
        var table = new TextTable("Length", "Seizures", "Found");
        foreach ((double from, double to, int seizures, int found) in result.ByLength)
        {
            string length = double.IsFinite(to) ? Invariant($"{from} to {to} s") : Invariant($"{from} s or more");
            table.Add(length, TextTable.Number(seizures), TextTable.Number(found));
        }

        return table;
    }

    private static TextTable Curve(OperatingCurve curve)
    {
        var table = new TextTable("Threshold, picked afterwards", "False alarms a day", "Sensitivity");
        foreach (OperatingPoint point in ShownRates.Select(curve.ForFalseAlarms).Distinct())
        {
            table.Add(
                TextTable.Number(point.Threshold, "0.000"),
                TextTable.Number(point.FalseAlarmsPerDay, "0.0"),
                TextTable.Percent(point.Sensitivity)
            );
        }

        return table;
    }
}
