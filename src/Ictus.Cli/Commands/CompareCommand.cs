using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Reports;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus compare</c>: ranks recipes, decompositions and classifiers on the same folds.</summary>
internal sealed class CompareCommand : Verb
{
    private readonly ComparedFlags compared;
    private readonly StudyFlags study;
    private readonly DataFlags data;
    private readonly ReportFlags reports;

    public CompareCommand()
        : base(
            "compare",
            "Ranks recipes, decompositions and classifiers on the same folds, with a paired test.",
            "ictus compare ictus-demo/segments --classifiers svm,knn,forest --folds 5",
            "ictus compare recordings --methods emd,vmd,ewt --features std:log,higuchi --folds patient -o results",
            "ictus compare bonn --recipes kulkarni-emd,akbari-ewt "
                + "--classifiers svm:kernel=linear,knn:k=1 --classes N+F,S"
        )
    {
        compared = new ComparedFlags(this);
        study = new StudyFlags(this, new FoldFlags(this, takesDetector: false));
        data = new DataFlags(this, takesDetector: false);
        reports = new ReportFlags(this);
    }

    public override void Run(CommandContext context)
    {
        ValidationOptions options = study.Resolve(context, data);
        LabelledData labelled = data.Open(context);
        if (labelled.IsTable && compared.FeatureNames(context) is { } columns)
        {
            labelled = labelled.WithColumns(columns);
        }

        Classifier[] classifiers = compared.Classifiers(context, labelled.IsTable);
        Recipe[] recipes = compared.Recipes(context, labelled.IsTable);
        LabelledData? test = study.OpenTest(context, data, labelled);
        string[] recipeNames = compared.RecipeNames(context, labelled.IsTable);
        reports.Check(context, [.. labelled.Paths, .. test?.Paths ?? [], .. recipeNames]);

        ExtractedFeatures[] features = [.. recipes.Select(recipe => labelled.Extract(recipe, context))];
        ComparisonResult result = Compare(context, features, test, classifiers, options);
        ComparisonOutput.Say(context, result);
        study.Write(context, folder => ResultFiles.Write(folder, result));
        var report = new ComparisonReport(data.Path(context), result) { SignalUnit = features[0].Shape?.Unit ?? "" };
        reports.Write(context, report);
        context.Answer(() => ComparisonOutput.ToJson(result));
    }

    private static ComparisonResult Compare(
        CommandContext context,
        ExtractedFeatures[] features,
        LabelledData? test,
        Classifier[] classifiers,
        ValidationOptions options
    )
    {
        if (test is null)
        {
            (Recipe, FeatureTable)[] tables = [.. features.Select(one => (one.Recipe, one.Table))];
            return Comparison.Run(tables, classifiers, options, context.Work("Cross-validating"));
        }

        (Recipe, FeatureTable, FeatureTable)[] pairs =
        [
            .. features.Select(one => (one.Recipe, one.Table, test.ExtractLike(one, context).Table)),
        ];
        return Comparison.Test(pairs, classifiers, options, context.Work("Testing"));
    }
}
