using Ictus.Cli.Detecting;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Signals;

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
            "ictus evaluate recordings --recipe detector"
        )
    {
        folds = new FoldFlags(this);
        data = new DataFlags(this);
        recipes = new RecipeFlags(this, learns: true);
        reports = new ReportFlags(this);
    }

    public override void Run(Call call)
    {
        if (data.IsForDetector(call, recipes))
        {
            LeavePatientsOut(call);
            return;
        }

        (int foldCount, int repeats) = folds.Resolve(call);
        (LabelledData labelled, Recipe recipe) = data.Open(call, recipes);
        reports.Check(call, labelled.Paths.Append(recipes.FilePath(call)));
        labelled.CheckFolds(foldCount, repeats);

        (recipe, FeatureTable table, _) = labelled.Extract(recipe, call);
        CrossValidationResult result = CrossValidation.Run(
            recipe,
            table,
            foldCount,
            repeats,
            call.Work("Cross-validating")
        );
        EvaluationOutput.Say(call, result);
        reports.Write(call, new EvaluationReport(data.Path(call), result));
        call.Answer(() => EvaluationOutput.ToJson(result));
    }

    private void LeavePatientsOut(Call call)
    {
        if (folds.AreGiven(call))
        {
            throw new OptionException(
                "A detector is tested by leaving out one patient at a time, so --folds and --repeats do not apply."
            );
        }

        reports.Check(call, data.Path(call), recipes.FilePath(call));
        DetectorValidation result = DetectorRuns.Evaluate(
            call,
            data.Path(call),
            recipes.NameOrPath(call),
            data.Options(call),
            data.SkipsBad(call),
            recipes.ClassifierName(call)
        );
        reports.Write(call, new DetectorEvaluationReport(data.Path(call), result, result.Recipe.ToJsonObject()));
    }
}
