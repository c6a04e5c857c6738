using System.CommandLine;
using Ictus.Cli.Detecting;
using Ictus.Cli.Shell;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>The argument DATA of a command that learns, and the flags that say how it is read.</summary>
internal sealed class DataFlags(Verb verb)
{
    private readonly Argument<string> data = verb.Positional<string>(
        "DATA",
        "A labelled data set: folder, zip, manifest or table"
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

    public string Path(CommandContext context) => context.Get(data);

    public bool SkipsBad(CommandContext context) => context.Get(skipBad);

    public ReadOptions Options(CommandContext context) => sources.Options(context);

    /// <summary>Whether the recipe is a detector's, which takes whole recordings and so none of the flags for segments.</summary>
    public bool IsForDetector(CommandContext context, RecipeFlags recipes) =>
        DetectorRuns.Takes(recipes.NameOrPath(context))
        && (
            context.Get(classes) is null && !sources.CutsSignals(context) && !recipes.ChangesFeatures(context)
                ? true
                : throw new OptionException(
                    "A detector takes whole recordings, so classes, channels, times, windows, features and methods cannot be set by flags. "
                        + "Edit a copy of its recipe instead: ictus recipes detector -o mine.json."
                )
        );

    public LabelledData Open(CommandContext context)
    {
        string path = Path(context);
        string[]? wanted = context.Get(classes) is { } text ? RecipeFlags.List(text) : null;
        switch (sources.KindOf(context, path))
        {
            case InputKind.FeatureTable:
                FeatureTable table = sources.OpenTable(context, path);
                return new LabelledData(
                    path,
                    null,
                    wanted is null ? table : table.WithClasses(wanted),
                    null,
                    SkipsBad(context)
                );
            case InputKind.AnnotatedRecordings:
                Source windows = sources.OpenAnnotated(context, path, SkipsBad(context));
                _ = new ClassChoice(windows.Classes!, wanted ?? []);
                return new LabelledData(path, windows, null, wanted, SkipsBad(context));
            case InputKind.Segments:
                return new LabelledData(
                    path,
                    sources.Open(context, path, InputKind.Segments, wanted),
                    null,
                    null,
                    SkipsBad(context)
                );
            default:
                throw new InputException(
                    !RecordingFiles.IsThere(path) ? RecordingFiles.Missing(path)
                    : LabelledTable.Peek(
                        DataFile.OnDisk(path),
                        Options(context) with
                        {
                            OnWarning = null,
                            OnDiagnostic = null,
                        }
                    )
                        is { Contents: TableContents.Samples, LabelColumn: not null }
                        ? $"{path} is taken for one recording with a label for each sample, as its columns are times or channels. If they are features, begin their names with \"feature_\"."
                    : $"{path} has no labels. Give a folder with one sub-folder for each class, a manifest with the columns file and label, "
                        + "a table of text with a label column, or a folder of recordings with annotations."
                );
        }
    }

    /// <summary>The data with the recipe that the flags describe. Of a feature table, <c>--features</c> chooses columns.</summary>
    public (LabelledData Data, Recipe Recipe) Open(CommandContext context, RecipeFlags recipes)
    {
        LabelledData opened = Open(context);
        return !opened.IsTable
            ? (opened, recipes.Resolve(context))
            : (
                recipes.FeatureNames(context) is { } names ? opened.WithColumns(names) : opened,
                recipes.ResolveForTable(context)
            );
    }
}
