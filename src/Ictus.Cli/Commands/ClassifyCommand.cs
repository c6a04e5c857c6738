using System.CommandLine;
using System.Text.Json.Nodes;
using Ictus.Cli.Inputs;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Recipes;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus classify</c>: labels segments with a trained model.</summary>
internal sealed class ClassifyCommand : Verb
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string?> modelPath,
        output;
    private readonly SourceFlags sources;

    public ClassifyCommand()
        : base(
            "classify",
            "Labels segments with a model that ictus train made.",
            "ictus classify ictus-demo/segments/seizure --model model.json"
        )
    {
        inputs = Positional<string[]>("INPUT", "Files, folders, zips or feature tables", ArgumentArity.OneOrMore);
        modelPath = Flag<string?>("--model", "FILE.json", "The model");
        output = Flag<string?>("--output", "FILE.csv", "Write the results as a table too", "-o");
        sources = new SourceFlags(this);
    }

    public override void Run(CommandContext context)
    {
        string path = context.Get(modelPath)
            ?? throw new OptionException("Say which model to use: --model model.json. ictus train makes one.");
        OutputPath.Check(context.Get(output), [path, .. context.Get(inputs)]);
        Model model = JsonFile.Read(path, text => Model.Parse(text));

        var bad = new BadFiles(context);
        var results = new List<Prediction>();
        foreach (string input in context.Get(inputs))
        {
            try
            {
                results.AddRange(Classify(context, model, input, bad));
            }
            catch (InputException failure)
            {
                OutputPath.Check(context.Get(output), InputFiles.Of(input, []));
                bad.Add(input, failure);
            }
        }

        Say(context, model, results);
        if (context.Get(output) is { } table && results.Count > 0)
        {
            CsvWriter.Write(table, csv => Write(csv, model, results));
            context.Say($"Wrote {table}");
        }

        context.Answer(() =>
            new JsonObject
            {
                ["results"] = Json.List(results, result => ToJson(model, result)),
                ["errors"] = Json.List(bad.Errors, error => new JsonObject
                {
                    ["file"] = error.Key,
                    ["error"] = error.Value,
                }),
            }
        );
    }

    private static string[] Headings(List<Prediction> results) =>
        results.Any(result => result.Window is not null) ? ["file", "start", "end", "label"] : ["file", "label"];

    private static string[] Cells(Prediction result, bool hasWindows) =>
        hasWindows
            ?
            [
                result.Name,
                Invariant($"{result.Window?.StartSeconds}"),
                Invariant($"{result.Window?.EndSeconds}"),
                result.Label,
            ]
            : [result.Name, result.Label];

    private static void Say(CommandContext context, Model model, List<Prediction> results)
    {
        string[] headings = Headings(results);
        var table = new TextTable([.. headings, .. model.Classes]);
        results.ForEach(result =>
            table.Add([.. Cells(result, headings.Length > 2), .. result.Probabilities.Select(TextTable.Percent)])
        );
        if (results.Count > 0)
        {
            context.Say(table);
        }
    }

    private static void Write(CsvWriter csv, Model model, List<Prediction> results)
    {
        string[] headings = Headings(results);
        csv.Row([.. headings, .. model.Classes.Select(name => $"p_{name}")]);
        foreach (Prediction result in results)
        {
            csv.Row([
                .. Cells(result, headings.Length > 2),
                .. result.Probabilities.Select(probability => Invariant($"{probability}")),
            ]);
        }
    }

    private static JsonObject ToJson(Model model, Prediction result)
    {
        var json = new JsonObject
        {
            ["file"] = result.Name,
            ["label"] = result.Label,
            ["probabilities"] = new JsonObject(
                model.Classes.Zip(result.Probabilities, (name, probability) =>
                    KeyValuePair.Create(name, Json.Number(probability))
                )
            ),
        };
        if (result.Window is { } window)
        {
            (json["start"], json["end"]) = (window.StartSeconds, window.EndSeconds);
        }

        return json;
    }

    private IEnumerable<Prediction> Classify(CommandContext context, Model model, string input, BadFiles bad)
    {
        // A table that has the model's features needs no labels.
        InputKind kind = sources.KindOf(context, input, model);
        if (kind == InputKind.FeatureTable)
        {
            OutputPath.Check(context.Get(output), InputFiles.Under(input));
            return model.Classify(sources.OpenTable(context, input, model.Columns[0]), context.Work("Classifying"));
        }

        // Files of several folders may share their names, so each is called by its whole path.
        Source source = sources.Open(context, input, kind, model: model);
        source = source with
        {
            Files =
            [
                .. source.Files.Select(file =>
                    file with
                    {
                        Name = Directory.Exists(input) ? Path.Combine(input, file.Name) : file.Name,
                        Seizures = () => null,
                    }
                ),
            ],
        };
        OutputPath.Check(context.Get(output), source.Paths);
        return source.Through(
            (segments, count, run) => model.Classify(segments, count, bad.Add, run),
            bad.Add,
            context.Work($"Classifying {Path.GetFileName(input)}")
        );
    }
}
