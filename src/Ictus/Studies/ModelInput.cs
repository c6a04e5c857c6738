using Ictus.Datasets;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>A recording, data set or feature table that a <see cref="Model"/> is to classify.</summary>
public sealed class ModelInput
{
    private readonly Model model;
    private readonly string path;
    private readonly InputOptions options;

    // Null for a feature table.
    private readonly SegmentSource? source;

    private ModelInput(Model model, string path, InputOptions options, SegmentSource? source)
    {
        this.model = model;
        this.path = path;
        this.options = options;
        this.source = source;
    }

    /// <inheritdoc cref="SegmentSource.Paths"/>
    public IEnumerable<string> Paths => (source?.Paths ?? InputFiles.WithResultsUnder(path)).Prepend(path);

    /// <summary>Tells what a path holds, and lists it. It needs no labels.</summary>
    /// <param name="model">Its features and the length of its segments show what the rows of a table are.</param>
    /// <param name="path">A recording, folder, zip, manifest or table.</param>
    /// <param name="options">How it is read and cut. <see cref="InputOptions.Classes"/> is ignored.</param>
    /// <exception cref="InputException">It holds nothing to classify, or is damaged or ambiguous.</exception>
    public static ModelInput Open(Model model, string path, InputOptions? options = null)
    {
        options = (options ?? new InputOptions()) with { Classes = null };
        InputOptions forSignals = ExpectingSegmentsOf(model, options);
        InputKind kind = InputKindDetector.Detect(path, forSignals.Reading, model.Columns[0]);
        if (kind == InputKind.FeatureTable)
        {
            return new ModelInput(model, path, options, source: null);
        }

        // Files of several folders may share their names, so each gets its whole path.
        SegmentSource listed = SegmentSource.OfKind(path, kind, forSignals).PreparedFor(model.Recipe.Preparation);
        bool isFolder = Directory.Exists(path);
        IEnumerable<SourceFile> files = listed.Files.Select(file =>
            file with
            {
                Name = isFolder ? Path.Combine(path, file.Name) : file.Name,
                FindSeizures = () => null,
            }
        );
        return new ModelInput(model, path, options, listed.Subset(files));
    }

    /// <summary>A prediction for each file, window or row, computed in parallel as the result is enumerated.</summary>
    /// <param name="run">Threads, progress, and where the warnings of the model go.</param>
    /// <exception cref="InputException">
    /// The input does not fit the model; or a file cannot be used, and the options do not say to go on.
    /// </exception>
    public IEnumerable<Prediction> Classify(RunOptions? run = null)
    {
        if (source is null)
        {
            return model.Classify(options.ReadFeatureTable(path, model.Columns[0]), run);
        }

        IEnumerable<Prediction> ClassifyEach(IEnumerable<Segment> segments, long count, RunOptions stage) =>
            model.ClassifyEach(segments, count, options.BadSegmentSink, stage);
        return source.Process(ClassifyEach, run ?? RunOptions.Default);
    }

    // A row of a table has one channel, so it cannot be a segment for a model that needs several.
    private static InputOptions ExpectingSegmentsOf(Model model, InputOptions options)
    {
        if (model.Shape is not { Channels: null or [_] } shape)
        {
            return options;
        }

        bool hasOneChannel = shape.Channels is not null;
        return options with { Reading = options.Reading with { Expected = (shape.Samples, hasOneChannel) } };
    }
}
