using System.CommandLine;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Datasets;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Studies;

namespace Ictus.Cli.Inputs;

/// <summary>The argument DATA of a command that learns, and the flags that say how it is read.</summary>
/// <param name="verb">The command.</param>
/// <param name="takesDetector">Whether its recipe may be a detector's.</param>
internal sealed class DataFlags(Verb verb, bool takesDetector)
{
    private readonly Argument<string[]> data = verb.Positional<string[]>(
        "DATA",
        "A labelled data set: folder, zip, manifest or table"
            + (takesDetector ? ". A detector takes several folders." : ""),
        ArgumentArity.OneOrMore
    );
    private readonly Option<string?> classes = verb.Flag<string?>(
        "--classes",
        "A+B,C",
        "Classes to tell apart; + merges, and the last of two is positive [default: all]"
    );
    private readonly Option<bool> skipBad = verb.Switch(
        "--skip-bad",
        "Leave out files that cannot be used, with a warning"
    );
    private readonly SourceFlags sources = new(verb);

    /// <summary>The one data set of a recipe for segments.</summary>
    public string Path(CommandContext context) =>
        Paths(context) is [string only]
            ? only
            : throw new OptionException(
                $"Only a detector's recipe takes several data sets, but there is also \"{Paths(context)[1]}\"."
            );

    public string[] Paths(CommandContext context) => context.Get(data);

    public bool SkipsBad(CommandContext context) => context.Get(skipBad);

    public ReadOptions Options(CommandContext context) => sources.Resolve(context).Reading;

    /// <summary>Whether the recipe is a detector's. If so, the flags for segments are refused.</summary>
    public bool IsForDetector(CommandContext context, RecipeFlags recipes)
    {
        if (!DetectorRuns.Takes(recipes.NameOrPath(context)))
        {
            return false;
        }

        InputOptions options = Resolve(context);
        bool choosesSegments = options.Classes is not null || !options.Excerpt.IsWhole || options.Window is not null;
        if (choosesSegments || recipes.ChangesFeatures(context))
        {
            throw new OptionException(
                "A detector takes whole recordings, so classes, channels, times, windows, features and methods "
                    + "cannot be set by flags. Edit a copy of its recipe instead: ictus recipes detector -o mine.json."
            );
        }

        return true;
    }

    public LabelledData Open(CommandContext context) => Open(context, Path(context));

    /// <summary>Other data, read with the same flags.</summary>
    public LabelledData Open(CommandContext context, string path) => LabelledData.Open(path, Resolve(context));

    /// <summary>The data and the recipe. Of a feature table, <c>--features</c> chooses columns.</summary>
    public (LabelledData Data, Recipe Recipe) Open(CommandContext context, RecipeFlags recipes)
    {
        LabelledData opened = Open(context);
        if (!opened.IsTable)
        {
            return (opened, recipes.Resolve(context));
        }

        LabelledData chosen = recipes.FeatureNames(context) is { } names ? opened.WithColumns(names) : opened;
        return (chosen, recipes.ResolveForTable(context));
    }

    private InputOptions Resolve(CommandContext context) =>
        sources.Resolve(context) with
        {
            Classes = context.Get(classes) is { } text ? RecipeFlags.List(text) : null,
            SkipBad = SkipsBad(context),
        };
}
