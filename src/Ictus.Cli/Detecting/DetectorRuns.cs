using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Datasets;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Detecting;

/// <summary>What <c>ictus train</c> and <c>ictus evaluate</c> do when their recipe is a detector's.</summary>
internal static class DetectorRuns
{
    /// <summary>
    /// Whether this is the name of the built-in detector's recipe, or a file with a recipe of that kind.
    /// </summary>
    public static bool Takes(string recipe) =>
        IsBuiltIn(recipe)
        || (File.Exists(recipe) && JsonFile.Read(recipe, text => Recipe.KindOf(text) == DetectorRecipe.Kind));

    /// <summary>
    /// The recipe that <see cref="Takes"/> has accepted, with the classifier of <c>--classifier</c> if that was given.
    /// </summary>
    public static DetectorRecipe Load(string recipe, string? classifier = null)
    {
        DetectorRecipe loaded = IsBuiltIn(recipe)
            ? DetectorRecipe.BuiltIn
            : JsonFile.Read(recipe, DetectorRecipe.Parse);
        return classifier is null ? loaded : loaded.WithClassifier(Classifier.Named(classifier));
    }

    public static void Train(
        CommandContext context,
        string data,
        string recipe,
        string output,
        ReadOptions options,
        bool skipBad,
        string? classifier = null
    )
    {
        DetectorRecipe loaded = Load(recipe, classifier);
        IReadOnlyList<AnnotatedRecording> recordings = Open(context, data, options, skipBad);
        OutputPath.Check(
            output,
            InputFiles
                .Under(data)
                .Where(path => RecordingFiles.Extension(path) != ".json")
                .Append(IsBuiltIn(recipe) ? null : recipe)
        );
        var detector = Detector.Train(recordings, loaded, context.Work("Training"));
        JsonFile.Write(output, detector.ToJson());

        (int patients, int seizures) = (
            recordings.DistinctBy(one => one.Patient).Count(),
            recordings.Sum(one => one.Seizures.Count)
        );
        context.Say(
            $"Trained {loaded.Name} on {Amounts.Count(recordings.Count, "recording")} of {Amounts.Count(patients, "patient")} with {Amounts.Count(seizures, "seizure")}."
        );
        context.Say(Invariant($"Its threshold is {detector.Threshold}. Use it with ictus detect --model."));
        context.Say($"Wrote {output}");
        context.Answer(() =>
            new JsonObject
            {
                ["recipe"] = loaded.Name,
                ["recordings"] = recordings.Count,
                ["patients"] = patients,
                ["seizures"] = seizures,
                ["threshold"] = detector.Threshold,
                ["output"] = output,
            }
        );
    }

    /// <summary>Leaves one patient out at a time and prints the result, which is returned for a report.</summary>
    public static DetectorValidation Evaluate(
        CommandContext context,
        string data,
        string recipe,
        ReadOptions options,
        bool skipBad,
        string? classifier = null
    )
    {
        DetectorRecipe loaded = Load(recipe, classifier);
        var result = DetectorValidation.Run(
            Open(context, data, options, skipBad),
            loaded,
            context.Work("Leaving out each patient")
        );

        var table = new TextTable(
            "Patient",
            "Seizures",
            "Found",
            "Background (s)",
            "Flagged",
            "Window AUC",
            "Threshold"
        );
        foreach ((string patient, SeizureScores scores, double auc, double threshold) in result.Patients)
        {
            table.Add(
                patient,
                TextTable.Number(scores.Seizures),
                TextTable.Number(scores.SeizuresFound),
                TextTable.Number(scores.BackgroundSeconds, "0"),
                TextTable.Percent(scores.BackgroundFlagged),
                TextTable.Number(auc, "0.000"),
                TextTable.Number(threshold, "0.000")
            );
        }

        context.Say(
            $"{loaded.Name}: each of {Amounts.Count(result.Patients.Count, "patient")} left out of training and of the choice of the threshold"
        );
        context.Say();
        context.Say(table);
        context.Say();
        ScoreOutput.SayCoverage(context, result.Scores);
        context.Say($"Window AUC          {TextTable.Number(result.Roc.Area, "0.000")}");
        context.Answer(() =>
        {
            JsonObject json = new JsonObject
            {
                ["recipe"] = loaded.Name,
                ["auc"] = Json.Number(result.Roc.Area),
            }.WithCoverage(result.Scores);
            json["patients"] = Json.List(result.Patients, one => new JsonObject
                {
                    ["patient"] = one.Patient,
                    ["auc"] = Json.Number(one.Auc),
                    ["threshold"] = one.Threshold,
                }.WithCoverage(one.Scores));
            return json;
        });
        return result;
    }

    private static bool IsBuiltIn(string recipe) =>
        recipe.Equals(DetectorRecipe.Kind, StringComparison.OrdinalIgnoreCase);

    private static IReadOnlyList<AnnotatedRecording> Open(
        CommandContext context,
        string data,
        ReadOptions options,
        bool skipBad
    ) => DetectorData.Open([data], options with { OnDiagnostic = context.Warn }, skipBad);
}
