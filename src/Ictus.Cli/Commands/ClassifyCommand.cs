using System.CommandLine;
using Ictus.Cli.Inputs;
using Ictus.Cli.Outputs;
using Ictus.Cli.Shell;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Studies;

namespace Ictus.Cli.Commands;

/// <summary><c>ictus classify</c>: labels segments with a trained model.</summary>
internal sealed class ClassifyCommand : Verb
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string?> modelPath;
    private readonly Option<string?> output;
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
        sources = new SourceFlags(this, readsMarks: false);
    }

    public override void Run(CommandContext context)
    {
        string path = context.Get(modelPath)
            ?? throw new OptionException("Say which model to use: --model model.json. ictus train makes one.");
        string? target = context.Get(output);
        OutputPath.Check(target, FileKind.Predictions, [path, .. context.Get(inputs)]);
        Model model = JsonFile.Read(path, text => Model.Parse(text));

        var bad = new BadFiles(context);
        InputOptions options = sources.Resolve(context) with { OnBad = bad.Add };
        var predictions = new List<Prediction>();
        foreach (string input in context.Get(inputs))
        {
            try
            {
                var opened = ModelInput.Open(model, input, options);
                OutputPath.Check(target, opened.Paths);
                predictions.AddRange(opened.Classify(context.Work($"Classifying {Path.GetFileName(input)}")));
            }
            catch (InputException failure)
            {
                OutputPath.Check(target, InputFiles.Under(input));
                bad.Add(input, failure);
            }
        }

        var results = new PredictionOutput(model.Classes, predictions);
        if (predictions.Count > 0)
        {
            context.Say(results.ToTable());
            if (target is not null)
            {
                CsvWriter.Write(target, results.WriteCsv);
                context.Say($"Wrote {target}");
            }
        }

        context.Answer(() => results.ToJson(bad.Errors));
    }
}
