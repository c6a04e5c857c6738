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

    public string Path(Call call) => call.Get(data);

    public bool SkipsBad(Call call) => call.Get(skipBad);

    public ReadOptions Options(Call call) => sources.Options(call);

    /// <summary>Whether the recipe is a detector's, which takes whole recordings and so none of the flags for segments.</summary>
    public bool IsForDetector(Call call, RecipeFlags recipes) =>
        DetectorRuns.Takes(recipes.NameOrPath(call))
        && (
            call.Get(classes) is null && !sources.CutsSignals(call) && !recipes.ChangesFeatures(call)
                ? true
                : throw new OptionException(
                    "A detector takes whole recordings, so classes, channels, times, windows, features and methods cannot be set by flags. "
                        + "Edit a copy of its recipe instead: ictus recipes detector -o mine.json."
                )
        );

    public LabelledData Open(Call call)
    {
        string path = Path(call);
        string[]? wanted = call.Get(classes) is { } text ? RecipeFlags.List(text) : null;
        switch (sources.KindOf(call, path))
        {
            case InputKind.FeatureTable:
                FeatureTable table = sources.OpenTable(call, path);
                return new LabelledData(
                    path,
                    null,
                    wanted is null ? table : table.WithClasses(wanted),
                    null,
                    SkipsBad(call)
                );
            case InputKind.AnnotatedRecordings:
                Source windows = sources.OpenAnnotated(call, path, SkipsBad(call));
                _ = new ClassChoice(windows.Classes!, wanted ?? []);
                return new LabelledData(path, windows, null, wanted, SkipsBad(call));
            case InputKind.Segments:
                return new LabelledData(
                    path,
                    sources.Open(call, path, InputKind.Segments, wanted),
                    null,
                    null,
                    SkipsBad(call)
                );
            default:
                throw new InputException(
                    !RecordingFiles.IsThere(path) ? RecordingFiles.Missing(path)
                    : LabelledTable.Peek(DataFile.OnDisk(path), Options(call) with { OnWarning = null })
                        is { Contents: TableContents.Samples, LabelColumn: not null }
                        ? $"{path} is taken for one recording with a label for each sample, as its columns are times or channels. If they are features, begin their names with \"feature_\"."
                    : $"{path} has no labels. Give a folder with one sub-folder for each class, a manifest with the columns file and label, "
                        + "a table of text with a label column, or a folder of recordings with annotations."
                );
        }
    }

    /// <summary>The data with the recipe that the flags describe. Of a feature table, <c>--features</c> chooses columns.</summary>
    public (LabelledData Data, Recipe Recipe) Open(Call call, RecipeFlags recipes)
    {
        LabelledData opened = Open(call);
        return !opened.IsTable
            ? (opened, recipes.Resolve(call))
            : (
                recipes.FeatureNames(call) is { } names ? opened.WithColumns(names) : opened,
                recipes.ResolveForTable(call)
            );
    }
}
