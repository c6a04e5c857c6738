using Ictus.Datasets;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>What a recipe can learn from: labelled segments, annotated recordings or a feature table.</summary>
public sealed class LabelledData
{
    private const double DefaultWindowSeconds = 4;

    private readonly string path;

    // One of these two is null.
    private readonly SegmentSource? source;
    private readonly FeatureTable? table;

    // Classes that can be chosen only once the windows have their labels.
    private readonly string[]? windowClasses;

    private LabelledData(string path, FeatureTable table)
    {
        this.path = path;
        this.table = table;
    }

    private LabelledData(string path, SegmentSource source, string[]? windowClasses = null)
    {
        this.path = path;
        this.source = source;
        this.windowClasses = windowClasses;
    }

    /// <summary>Whether it is a feature table, and so holds no signals.</summary>
    public bool IsTable => table is not null;

    /// <inheritdoc cref="SegmentSource.Paths"/>
    public IEnumerable<string> Paths => (source?.Paths ?? InputFiles.WithResultsUnder(path)).Prepend(path);

    /// <summary>
    /// Tells what a path holds, and lists it. Recordings with marked seizures are cut into windows of
    /// <c>background</c> and <c>seizure</c>, of 4 s unless the options give another length.
    /// </summary>
    /// <param name="path">A folder, zip, manifest or table.</param>
    /// <param name="options">How it is read and cut.</param>
    /// <exception cref="InputException">It has no labels, or is damaged, ambiguous or past a limit.</exception>
    /// <exception cref="OptionException">An option does not apply, or a chosen class is not there.</exception>
    public static LabelledData Open(string path, InputOptions? options = null)
    {
        options ??= new InputOptions();
        switch (InputKindDetector.Detect(path, options.Reading))
        {
            case InputKind.FeatureTable:
                FeatureTable all = options.ReadFeatureTable(path);
                WarnOfGuessedOrder(all.Classes, options);
                return new LabelledData(path, options.Classes is null ? all : all.WithClasses([.. options.Classes]));
            case InputKind.AnnotatedRecordings:
                return OpenAnnotated(path, options);
            case InputKind.Segments:
                var segments = SegmentSource.OfKind(path, InputKind.Segments, options);
                WarnOfGuessedOrder(segments.Classes!, options);
                return new LabelledData(path, segments);
            default:
                throw NoLabelsError(path, options.Reading);
        }
    }

    /// <summary>Keeps the columns of a table that have one of these names, alone or after a channel or mode.</summary>
    /// <exception cref="OptionException">No column has one of the names.</exception>
    /// <exception cref="InvalidOperationException">The data are not a table.</exception>
    public LabelledData WithColumns(params string[] names)
    {
        if (table is null)
        {
            throw new InvalidOperationException("Only a feature table has columns. For signals, change the recipe.");
        }

        int[] columns = [.. names.SelectMany(name => ColumnsNamed(name, table.Columns)).Distinct().Order()];
        return new LabelledData(path, table.TakeColumns(columns));
    }

    /// <summary>Refuses folds that the labels do not allow, if that can be told before any file is read.</summary>
    /// <exception cref="OptionException">There are more folds than a class has members, or than groups.</exception>
    /// <exception cref="InputException">A segment has no label, or there is only one class.</exception>
    public void CheckFolds(int folds, int repeats = 1)
    {
        if (source is { Options.Window: null })
        {
            var segments = new Dataset([.. source.Files.Select(source.Cutter.WholeSegment)], source.Classes);
            CrossValidation.CheckFolds(segments, folds, repeats);
        }
    }

    /// <summary>Computes the features, with all segments at the rate of the first. A table is kept as it is.</summary>
    /// <param name="recipe">The features to compute, and the pipeline to train.</param>
    /// <param name="run">Threads, progress, and where the warnings of the recipe go.</param>
    /// <exception cref="InputException">A file cannot be used, and the options do not say to go on.</exception>
    public ExtractedFeatures Extract(Recipe recipe, RunOptions? run = null) => Extract(recipe, null, run);

    /// <summary>Computes the features of a test set, at the rate and on the channels of the training data.</summary>
    /// <param name="training">The features of the training data.</param>
    /// <param name="run">Threads, progress, and where the warnings of the recipe go.</param>
    /// <exception cref="InputException">A file cannot be used, and the options do not say to go on.</exception>
    public ExtractedFeatures ExtractLike(ExtractedFeatures training, RunOptions? run = null) =>
        Extract(training.Recipe, training.Shape, run);

    private ExtractedFeatures Extract(Recipe recipe, SegmentShape? shape, RunOptions? run)
    {
        if (this.source?.PreparedFor(recipe.Preparation) is not { } source)
        {
            return new ExtractedFeatures(recipe, table!, shape: null);
        }

        Recipe adapted = shape is null ? SourceFeatures.AdaptToChannels(recipe, source) : recipe;
        var extraction = new Extraction(adapted) { Shape = shape, OnBad = source.Options.BadSegmentSink };
        FeatureTable features;
        try
        {
            features = extraction.Table(source.Process(extraction.Rows, run ?? RunOptions.Default), source.Classes);
        }
        catch (InputException failure) when (failure.Diagnostic.Text.FirstOption is null)
        {
            // An error that suggests an option already has a better remedy.
            var skipBad = new Mention("skip-bad", "InputOptions.SkipBad");
            Diagnostic cause = failure.Diagnostic;
            throw InputException.From(cause.Reword($"{cause} To go on without it, add {skipBad}."), failure);
        }

        FeatureTable chosen = windowClasses is null ? features : features.WithClasses(windowClasses);
        return new ExtractedFeatures(adapted, chosen, extraction.Shape);
    }

    private static void WarnOfGuessedOrder(IReadOnlyList<string> classes, InputOptions options)
    {
        if (options.Classes is null)
        {
            ClassLabels.WarnOfGuessedOrder(classes, options.Reading);
        }
    }

    private static LabelledData OpenAnnotated(string path, InputOptions options)
    {
        if (options.Window is null)
        {
            var window = new Mention("window", "InputOptions.Window");
            var detector = new Mention("recipe", "DetectorRecipe", "detector");
            options.Reading.Warn(
                DiagnosticCodes.DefaultWindow,
                path,
                $"The recordings are cut into windows of {DefaultWindowSeconds} s; {window} sets another length. "
                    + $"To find whole seizures, use {detector}."
            );
            options = options with { Window = new SlidingWindow(DefaultWindowSeconds, DefaultWindowSeconds) };
        }

        var source = SegmentSource.OfAnnotated(path, options);
        if (options.Classes is null)
        {
            return new LabelledData(path, source);
        }

        // A misspelt class is refused here, before any work.
        var choice = new ClassChoice(source.Classes!, options.Classes);
        return new LabelledData(path, source, [.. choice.Classes]);
    }

    private static InputException NoLabelsError(string path, ReadOptions options)
    {
        if (!RecordingFiles.IsThere(path))
        {
            return RecordingFiles.NotFound(path);
        }

        if (File.Exists(path) && !DataFile.CanPeek(path))
        {
            return new InputException(DiagnosticCodes.EmptyDataset, path, $"{path} is empty, or is a pipe.");
        }

        var table = LabelledTable.Peek(DataFile.OnDisk(path), options);
        if (table is { Contents: TableContents.Samples, LabelColumn: not null })
        {
            return new InputException(
                DiagnosticCodes.WrongKind,
                path,
                $"{path} is taken for one recording with a label for each sample, as its columns are times or "
                    + $"channels. If they are features, give {TableMentions.Table(TableKind.Features)}, "
                    + $"or begin their names with \"feature_\"."
            );
        }

        LabelledTable.ThrowIfLabelColumnMissing(path, options);
        return new InputException(
            DiagnosticCodes.NoLabels,
            path,
            $"{path} has no labels. Give a folder with one sub-folder for each class, a manifest with the columns "
                + $"file and label, a table of text with a label column, or a folder of recordings with annotations. "
                + $"{TableMentions.LabelColumn} names a column that is called otherwise."
        );
    }

    private int[] ColumnsNamed(string name, IReadOnlyList<string> columns)
    {
        bool hasExactMatch = columns.Contains(name);
        bool Matches(string column) =>
            hasExactMatch ? column == name : $"_{column}".EndsWith($"_{name}", StringComparison.OrdinalIgnoreCase);
        int[] matches = [.. Enumerable.Range(0, columns.Count).Where(index => Matches(columns[index]))];
        if (matches.Length == 0)
        {
            var unknown = new Diagnostic(DiagnosticCodes.UnknownName, Spelling.Unknown("column", name, columns));
            throw OptionException.From(unknown.In(path) with { Option = "features" });
        }

        return matches;
    }
}
