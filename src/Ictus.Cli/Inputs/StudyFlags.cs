using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Studies;

namespace Ictus.Cli.Inputs;

/// <summary>How <c>evaluate</c> and <c>compare</c> test segments, and where their tables go.</summary>
internal sealed class StudyFlags(Verb verb, FoldFlags folds)
{
    private readonly Option<string?> test = verb.Flag<string?>(
        "--test",
        "DATA",
        "Fit on all of the data and test on these, in place of folds"
    );
    private readonly Option<string?> output = verb.Flag<string?>(
        "--output",
        "DIR",
        "Write predictions, folds, patients, importance and a summary, as CSV and LaTeX",
        "-o"
    );

    public bool AreGiven(CommandContext context) => (context.Get(test) ?? context.Get(output)) is not null;

    public ValidationOptions Resolve(CommandContext context, DataFlags data)
    {
        if (context.Get(test) is not null && folds.AreGiven(context))
        {
            throw new OptionException("--test fits once on all of the data, so --folds and --repeats do not apply.");
        }

        if (context.Get(output) is { } folder)
        {
            ResultFiles.Check(folder, data.Path(context), context.Get(test));
        }

        return folds.Resolve(context) with
        {
            MeasuresImportance = context.Get(output) is not null,
        };
    }

    /// <summary>The data of <c>--test</c>. Without that flag it is null, and the folds are checked instead.</summary>
    public LabelledData? OpenTest(CommandContext context, DataFlags data, LabelledData training)
    {
        if (context.Get(test) is { } path)
        {
            return data.Open(context, path);
        }

        // Where not even two folds can be made, there cannot be one for each patient.
        ValidationOptions options = folds.Resolve(context);
        training.CheckFolds(options.ByPatient ? 2 : options.Folds, options.Repeats);
        return null;
    }

    /// <summary>Has the tables written into the folder of <c>--output</c>, if any, and prints their paths.</summary>
    public void Write(CommandContext context, Func<string, IReadOnlyList<string>> write)
    {
        if (context.Get(output) is not { } folder)
        {
            return;
        }

        context.Say();
        foreach (string path in write(folder))
        {
            context.Say($"Wrote {path}");
        }
    }
}
