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
    private readonly RecipeFlags recipes;
    private readonly ReportFlags reports;

    public EvaluateCommand()
        : base(
            "evaluate",
            "Cross-validates a recipe on labelled data.",
            "ictus evaluate ictus-demo/segments --folds 5",
            "ictus evaluate bonn --recipe akbari-ewt --classes N+F,S --repeats 3",
            "ictus evaluate recordings --recipe detector --folds 5"
        )
    {
        folds = new FoldFlags(this);
        data = new DataFlags(this);
        recipes = new RecipeFlags(this, learns: true);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        if (data.IsForDetector(context, recipes))
        {
            new DetectorRuns(context, data, recipes).Evaluate(folds, reports);
            return;
        }

        (int foldCount, int repeats) = folds.Resolve(context);
        (LabelledData labelled, Recipe recipe) = data.Open(context, recipes);
        reports.Check(context, labelled.Paths.Append(recipes.FilePath(context)));
        labelled.CheckFolds(foldCount, repeats);

        ExtractedFeatures features = labelled.Extract(recipe, context);
        RunOptions run = context.Work("Cross-validating");
        CrossValidationResult result = CrossValidation.Run(features.Recipe, features.Table, foldCount, repeats, run);
        EvaluationOutput.Say(context, result);
        reports.Write(context, new EvaluationReport(data.Path(context), result));
        context.Answer(() => EvaluationOutput.ToJson(result));
    }
}
