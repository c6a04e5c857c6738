using Ictus.Cli.Shell;
using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Cli.Inputs;

/// <summary>What a command learns from: labelled signals, or a feature table.</summary>
/// <param name="path">As it was typed.</param>
/// <param name="source">The signals, if it holds signals.</param>
/// <param name="table">The table, if it is one.</param>
/// <param name="lateClasses">Classes that can only be chosen once windows have their labels.</param>
/// <param name="skipsBad">Whether a bad file is left out with a warning, where it would stop the run.</param>
internal sealed class LabelledData(
    string path,
    Source? source,
    FeatureTable? table,
    string[]? lateClasses,
    bool skipsBad
)
{
    public bool IsTable => table is not null;

    /// <summary>Every file of the input, which no output may replace.</summary>
    public IEnumerable<string> Paths => (source?.Paths ?? InputFiles.Under(path)).Prepend(path);

    /// <summary>Refuses folds that the labels do not allow, if that can be told before any work.</summary>
    public void CheckFolds(int folds, int repeats)
    {
        if (source is { Window: null })
        {
            CrossValidation.CheckFolds(new Dataset(source.Whole, source.Classes), folds, repeats);
        }
    }

    /// <summary>Only the columns of a table that have one of <paramref name="names"/>, alone or after a channel or mode.</summary>
    public LabelledData WithColumns(string[] names)
    {
        IReadOnlyList<string> columns = table!.Columns;
        IEnumerable<int> Places(string name) =>
            Enumerable
                .Range(0, columns.Count)
                .Where(c =>
                    columns.Contains(name)
                        ? columns[c] == name
                        : $"_{columns[c]}".EndsWith($"_{name}", StringComparison.OrdinalIgnoreCase)
                );
        return names.FirstOrDefault(name => !Places(name).Any()) is { } unknown
            ? throw new OptionException($"{path}: {Spelling.Unknown("column", unknown, columns)}")
            : new LabelledData(
                path,
                null,
                table.TakeColumns([.. names.SelectMany(Places).Distinct().Order()]),
                lateClasses,
                skipsBad
            );
    }

    /// <summary>The features, with the recipe as it was used and the shape of the segments. A table has no shape.</summary>
    public (Recipe Recipe, FeatureTable Table, SegmentShape? Shape) Extract(Recipe recipe, CommandContext context)
    {
        if (source is null)
        {
            return (recipe, table!, null);
        }

        void OnBad(string name, InputException failure) =>
            context.Warn(skipsBad ? $"{Hints.Word(failure)} It was left out." : throw failure);
        recipe = SourceFlags.Suit(recipe, source, context);
        var extraction = new Extraction(recipe)
        {
            OnBad = skipsBad ? (segment, failure) => OnBad(segment.Name, failure) : null,
        };
        try
        {
            FeatureTable features = extraction.Table(
                source.Through(extraction.Rows, OnBad, context.Work($"Features of {recipe.Name}")),
                source.Classes
            );
            return (recipe, lateClasses is null ? features : features.WithClasses(lateClasses), extraction.Shape);
        }
        catch (InputException failure) when (!Hints.Word(failure).Contains(" --", StringComparison.Ordinal))
        {
            throw new InputException($"{Hints.Word(failure)} To go on without it, add --skip-bad.", failure);
        }
    }
}
