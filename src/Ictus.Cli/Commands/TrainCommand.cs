using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus train</c>: fits a recipe to all of the data and saves the model.</summary>
internal sealed class TrainCommand : Verb
{
    private readonly Option<string?> output;
    private readonly DataFlags data;
    private readonly RecipeFlags recipes;

    public TrainCommand()
        : base(
            "train",
            "Fits a recipe to all of the data and saves the model.",
            "ictus train ictus-demo/segments -o model.json",
            "ictus train recordings --recipe detector -o detector.json"
        )
    {
        output = Flag<string?>("--output", "FILE.json", "Where to save the model", "-o");
        data = new DataFlags(this, takesDetector: true);
        recipes = new RecipeFlags(this, learns: true);
    }

    public override void Run(CommandContext context)
    {
        string path = context.Get(output) ?? throw new OptionException("Say where to save the model: -o model.json.");
        if (data.IsForDetector(context, recipes))
        {
            new DetectorRuns(context, data, recipes).Train(path);
            return;
        }

        (LabelledData labelled, Recipe recipe) = data.Open(context, recipes);
        OutputPath.Check(path, FileKind.Model, labelled.Paths.Append(recipes.FilePath(context)));

        ExtractedFeatures features = labelled.Extract(recipe, context);
        Model model = features.Train(context.Work("Training"));
        JsonFile.Write(path, model.ToJson());
        Show(context, model, features, path);
    }

    private static void Show(CommandContext context, Model model, ExtractedFeatures features, string path)
    {
        int segmentCount = features.Table.Rows.Count;
        string title = features.Recipe.Describe();
        JsonObject tuned = EvaluationOutput.ToJson(model.Pipeline.Tuned);
        string classes = string.Join(", ", model.Classes);
        string rate = model.RateHz is { } rateHz ? Invariant($" at {rateHz:G6} Hz") : "";
        context.Say(Invariant($"Trained {title} on {segmentCount} segments of {classes}{rate}."));
        if (tuned.Count > 0)
        {
            context.Say($"Tuning chose {string.Join(", ", tuned.Select(pair => $"{pair.Key} = {pair.Value}"))}.");
        }

        context.Say(
            Invariant($"It uses {model.Pipeline.SelectedColumns.Count} of {model.Columns.Count} features. ")
                + "ictus evaluate tells how well it does on data that it has not seen."
        );
        context.Say($"Wrote {path}");
        context.Answer(() =>
            new JsonObject
            {
                ["recipe"] = model.Recipe.Name,
                ["title"] = title,
                ["tuned"] = tuned,
                ["classes"] = Json.List(model.Classes),
                ["segments"] = segmentCount,
                ["rateHz"] = Json.Number(model.RateHz),
                ["output"] = path,
            }
        );
    }
}
