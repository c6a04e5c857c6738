using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Detecting;
using Ictus.Cli.Inputs;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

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
        data = new DataFlags(this);
        recipes = new RecipeFlags(this, learns: true);
    }

    public override void Run(Call call)
    {
        string path = call.Get(output) ?? throw new OptionException("Say where to save the model: -o model.json.");
        if (data.IsForDetector(call, recipes))
        {
            DetectorRuns.Train(
                call,
                data.Path(call),
                recipes.NameOrPath(call),
                path,
                data.Options(call),
                data.SkipsBad(call),
                recipes.ClassifierName(call)
            );
            return;
        }

        (LabelledData labelled, Recipe recipe) = data.Open(call, recipes);
        OutputPath.Check(path, labelled.Paths.Append(recipes.FilePath(call)));

        (recipe, FeatureTable table, SegmentShape? shape) = labelled.Extract(recipe, call);
        Model model = recipe.Train(table, shape, call.Work("Training"));
        JsonFile.Write(path, model.ToJson());

        call.Say(
            Invariant(
                $"Trained {recipe.Name} on {table.Rows.Count} segments of {string.Join(", ", model.Classes)}{(model.RateHz is { } rateHz ? Invariant($" at {rateHz:G6} Hz") : "")}."
            )
        );
        call.Say(
            Invariant(
                $"It uses {model.Pipeline.SelectedColumns.Count} of {model.Columns.Count} features. ictus evaluate tells how well it does on data that it has not seen."
            )
        );
        call.Say($"Wrote {path}");
        call.Answer(() =>
            new JsonObject
            {
                ["recipe"] = recipe.Name,
                ["classes"] = Json.List(model.Classes),
                ["segments"] = table.Rows.Count,
                ["rateHz"] = Json.Number(model.RateHz),
                ["output"] = path,
            }
        );
    }
}
