using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Shell;
using Ictus.Datasets;
using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Detecting;

/// <summary>What <c>ictus train</c> and <c>ictus evaluate</c> do when their recipe is a detector's.</summary>
internal sealed class DetectorRuns(CommandContext context, DataFlags data, RecipeFlags recipes)
{
    /// <summary>Whether this is the name of a built-in recipe of a detector, or a file with one.</summary>
    public static bool Takes(string recipe) =>
        IsBuiltIn(recipe) || (File.Exists(recipe) && JsonFile.Read(recipe, Recipe.KindOf) == DetectorRecipe.Kind);

    public void Train(string output)
    {
        DetectorRecipe recipe = LoadRecipe();
        IReadOnlyList<AnnotatedRecording> recordings = OpenData();

        // An earlier model in the folder of the recordings may be replaced.
        IEnumerable<string> inputs = data.Paths(context)
            .SelectMany(InputFiles.Under)
            .Where(path => RecordingFiles.Extension(path) != ".json");
        OutputPath.Check(output, FileKind.Model, inputs.Append(recipes.FilePath(context)));

        var detector = Detector.Train(recordings, recipe, context.Work("Training"));
        JsonFile.Write(output, detector.ToJson());
        Show(detector, recordings, output);
    }

    public void Evaluate(FoldFlags folds, ReportFlags reports)
    {
        Func<IReadOnlyList<AnnotatedRecording>, DetectorRecipe, RunOptions, DetectorValidation> validate = Validator(
            folds.ForDetector(context)
        );
        reports.Check(context, [.. data.Paths(context), recipes.FilePath(context)]);
        DetectorRecipe recipe = LoadRecipe();
        DetectorValidation result = validate(OpenData(), recipe, context.Work("Leaving out each fold"));

        ValidationOutput.Say(context, result);
        reports.Write(
            context,
            new DetectorEvaluationReport(string.Join(" and ", data.Paths(context).Select(NameOf)), result)
        );
        context.Answer(() => ValidationJson.Of(result));
    }

    private static bool IsBuiltIn(string recipe) =>
        DetectorRecipe.BuiltInNames.Contains(recipe, StringComparer.OrdinalIgnoreCase);

    private static string NameOf(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    private static Func<IReadOnlyList<AnnotatedRecording>, DetectorRecipe, RunOptions, DetectorValidation> Validator(
        string? folds
    )
    {
        if (folds is null)
        {
            return DetectorValidation.Run;
        }

        if (folds == FoldFlags.BySource)
        {
            return DetectorValidation.BySource;
        }

        int count = folds == FoldFlags.ByPatient ? int.MaxValue : FlagValues.Parse<int>(folds, "--folds");
        OptionException.ThrowIfOutside("--folds", count, 2);
        return (recordings, recipe, run) => DetectorValidation.InFolds(recordings, count, recipe, run);
    }

    private DetectorRecipe LoadRecipe()
    {
        string name = recipes.NameOrPath(context);
        DetectorRecipe recipe = IsBuiltIn(name)
            ? DetectorRecipe.Named(name)
            : JsonFile.Read(name, DetectorRecipe.Parse);
        return recipes.ClassifierName(context) is { } classifier
            ? recipe.WithClassifier(Classifier.Named(classifier))
            : recipe;
    }

    private IReadOnlyList<AnnotatedRecording> OpenData() =>
        DetectorData.Open(data.Paths(context), data.Options(context), data.SkipsBad(context));

    private void Show(Detector detector, IReadOnlyList<AnnotatedRecording> recordings, string output)
    {
        int patients = recordings.DistinctBy(one => one.Patient).Count();
        int seizures = recordings.Sum(one => one.Seizures.Count);
        OperatingPoint? validated = detector.Curve?.AtThreshold(detector.Threshold);

        context.Say(
            $"Trained {detector.Recipe.Name} on {Amounts.Count(recordings.Count, "recording")} "
                + $"of {Amounts.Count(patients, "patient")} with {Amounts.Count(seizures, "seizure")}."
        );
        context.Say(Invariant($"Its threshold is {detector.Threshold}. Use it with ictus detect --model."));
        if (validated is { } point)
        {
            string background = Amounts.Duration(3600 * detector.Curve!.BackgroundHours);
            context.Say(
                $"On recordings left out in turn it found {TextTable.Percent(point.Sensitivity)} of the seizures, "
                    + Invariant($"with {point.FalseAlarmsPerDay:0.0} false alarms a day in {background}.")
            );
            context.Say("The threshold was chosen on those. ictus evaluate gives figures that it was not chosen on.");
        }

        context.Say($"Wrote {output}");
        context.Answer(() =>
            new JsonObject
            {
                ["recipe"] = detector.Recipe.Name,
                ["recordings"] = recordings.Count,
                ["patients"] = patients,
                ["seizures"] = seizures,
                ["threshold"] = detector.Threshold,
                ["output"] = output,
                ["sensitivity"] = Json.Number(validated?.Sensitivity),
                ["falseAlarmsPerDay"] = Json.Number(validated?.FalseAlarmsPerDay),
                ["backgroundHours"] = Json.Number(detector.Curve?.BackgroundHours),
                ["sources"] = Json.List(detector.Curve?.Sources ?? [], source => new JsonObject
                {
                    ["source"] = source.Source,
                    ["backgroundHours"] = source.BackgroundHours,
                    ["falseAlarmsPerDay"] = Json.Number(source.FalseAlarmsPerDay),
                }),
                ["curve"] = ValidationJson.Of(detector.Curve),
            }
        );
    }
}
