using Ictus.Cli.Detecting;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus evaluate</c>: cross-validates a recipe.</summary>
internal sealed class EvaluateCommand : Verb
{
    private readonly DataFlags data;
    private readonly FoldFlags folds;
    private readonly StudyFlags study;
    private readonly RecipeFlags recipes;
    private readonly ReportFlags reports;

    public EvaluateCommand()
        : base(
            "evaluate",
            "Cross-validates a recipe on labelled data.",
            "ictus evaluate ictus-demo/segments --folds 5",
            "ictus evaluate bonn --recipe akbari-ewt --classes N+F,S --repeats 3",
            "ictus evaluate recordings --recipe auto --folds patient -o results",
            "ictus evaluate recordings --recipe detector --folds 5"
        )
    {
        folds = new FoldFlags(this, takesDetector: true);
        study = new StudyFlags(this, folds);
        data = new DataFlags(this, takesDetector: true);
        recipes = new RecipeFlags(this, learns: true);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        if (data.IsForDetector(context, recipes))
        {
            EvaluateDetector(context);
            return;
        }

        ValidationOptions options = study.Resolve(context, data);
        (LabelledData labelled, Recipe recipe) = data.Open(context, recipes);
        LabelledData? test = study.OpenTest(context, data, labelled);
        reports.Check(context, [.. labelled.Paths, .. test?.Paths ?? [], recipes.FilePath(context)]);

        ExtractedFeatures features = labelled.Extract(recipe, context);
        CrossValidationResult result = test?.ExtractLike(features, context) is { } tested
            ? CrossValidation.Test(features.Recipe, features.Table, tested.Table, options, context.Work("Testing"))
            : CrossValidation.Run(features.Recipe, features.Table, options, context.Work("Cross-validating"));
        EvaluationOutput.Say(context, result);
        study.Write(context, folder => ResultFiles.Write(folder, result));
        var report = new EvaluationReport(data.Path(context), result) { SignalUnit = features.Shape?.Unit ?? "" };
        reports.Write(context, report);
        context.Answer(() => EvaluationOutput.ToJson(result));
    }

    private void EvaluateDetector(CommandContext context)
    {
        if (study.AreGiven(context))
        {
            throw new OptionException(
                "--test and --output are for recipes of segments. "
                    + "To test a detector on other recordings, use ictus train, ictus detect and ictus score."
            );
        }

        new DetectorRuns(context, data, recipes).Evaluate(folds, reports);
    }
}
