using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>
/// A trained <see cref="Recipes.Recipe"/>, which labels segments. It is immutable and safe on any number of threads.
/// </summary>
public sealed class Model
{
    // Sums such as energy grow with a segment's length, and most other features shift a little.
    private const double LengthRatioToWarnOf = 1.25;

    private const double OutlierShareToWarnOf = 0.25;

    internal Model(
        Recipe recipe,
        SegmentShape? shape,
        IReadOnlyList<string> classes,
        IReadOnlyList<string> columns,
        TrainedPipeline pipeline
    )
    {
        Recipe = recipe;
        Shape = shape is null ? null : shape with { Source = "the model" };
        Classes = [.. classes];
        Columns = [.. columns];
        Pipeline = pipeline;
    }

    /// <summary>The recipe that it was trained with.</summary>
    public Recipe Recipe { get; }

    /// <summary>The rate of its training data, to which input is resampled; null if that was not known.</summary>
    public double? RateHz => Shape?.RateHz;

    /// <summary>The classes that it tells apart.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <summary>The features that it was given.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The fitted steps, which tell what was selected and tuned.</summary>
    public TrainedPipeline Pipeline { get; }

    /// <summary>What its segments were like; null for a model that was trained on a feature table.</summary>
    public SegmentShape? Shape { get; }

    /// <summary>Reads the text of a model file. It gives the same probabilities as the model that was saved.</summary>
    /// <param name="json">The text, not a path.</param>
    /// <param name="customFeatures">Features of your own that its recipe names.</param>
    /// <exception cref="InputException">It is damaged, is of another kind, or comes from a later release.</exception>
    public static Model Parse(string json, params IEnumerable<Feature> customFeatures) =>
        Parse(json, customFeatures, []);

    /// <summary>Reads the text of a model file whose recipe names features or decompositions of your own.</summary>
    /// <param name="json">The text, not a path.</param>
    /// <param name="customFeatures">Features of your own.</param>
    /// <param name="customDecomposers">Decompositions of your own, with their default options.</param>
    /// <exception cref="InputException">It is damaged, is of another kind, or comes from a later release.</exception>
    /// <exception cref="OptionException">A decomposition of your own has the name of a built-in one.</exception>
    public static Model Parse(
        string json,
        IEnumerable<Feature> customFeatures,
        IEnumerable<Decomposer> customDecomposers
    )
    {
        var methods = new KnownMethods(customFeatures, customDecomposers);
        return JsonText.Load(json, "model", ModelJson.Format, root => ModelJson.Read(root, methods));
    }

    /// <summary>The text of a model file. It holds numbers and names, and nothing that executes.</summary>
    public string ToJson() => JsonText.Write(ModelJson.Write(this));

    /// <summary>
    /// Labels a segment of one channel. At another rate than <see cref="RateHz"/> it is resampled, with a notice.
    /// </summary>
    /// <exception cref="InputException">The segment cannot be used, or the model needs other channels.</exception>
    public Prediction Classify(Signal signal, RunOptions? run = null) =>
        Classify(new Dataset([new Segment("signal", "", signal)]), run)[0];

    /// <summary>Labels each segment, in parallel. Their own labels are not looked at.</summary>
    /// <exception cref="InputException">A segment cannot be read or used; the message names it.</exception>
    public IReadOnlyList<Prediction> Classify(Dataset data, RunOptions? run = null) =>
        [.. Classify(data.Segments, data.Segments.Count, null, run ?? RunOptions.Default)];

    /// <summary>Labels each row of a table that has the model's <see cref="Columns"/>, in any order.</summary>
    /// <exception cref="InputException">A column is missing.</exception>
    public IReadOnlyList<Prediction> Classify(FeatureTable table, RunOptions? run = null)
    {
        FeatureTable ordered = table.TakeColumns(Columns);
        return [.. ordered.Rows.Select(row => Predict(row, run ?? RunOptions.Default))];
    }

    /// <summary>Labels a stream of segments in parallel and in bounded memory, as the result is enumerated.</summary>
    /// <param name="segments">The segments. Their own labels are not looked at.</param>
    /// <param name="count">How many there are, for the progress.</param>
    /// <param name="onBad">Receives each segment that cannot be used. If null, the first one stops the work.</param>
    /// <param name="run">How the work is run.</param>
    /// <exception cref="InputException">A segment cannot be used, or the model takes only tables.</exception>
    public IEnumerable<Prediction> ClassifyEach(
        IEnumerable<Segment> segments,
        long count,
        Action<Segment, InputException>? onBad = null,
        RunOptions? run = null
    ) => Classify(segments, count, onBad, run ?? RunOptions.Default);

    internal IEnumerable<Prediction> Classify(
        IEnumerable<Segment> segments,
        long count,
        Action<Segment, InputException>? onBad,
        RunOptions run
    )
    {
        if (Shape is null)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                null,
                "The model was trained on a feature table, so it classifies only tables with the same columns."
            );
        }

        var extraction = new Extraction(Recipe) { Shape = Shape, OnBad = onBad };
        IEnumerable<Segment> watched = segments.Select(segment =>
            segment with
            {
                Read = () => WarnOfPreparation(WarnOfLength(segment.Read(), run), run),
            }
        );
        return extraction.Rows(watched, count, run).Select(CheckAndPredict);

        Prediction CheckAndPredict(FeatureRow row)
        {
            if (!extraction.Columns.SequenceEqual(Columns))
            {
                throw new InputException(
                    DiagnosticCodes.Damaged,
                    row.Name,
                    $"{row.Name}: the model's recipe does not give the features that the model was trained on. "
                        + $"The model may be damaged."
                );
            }

            return Predict(row, run);
        }
    }

    private IReadOnlyList<Signal> WarnOfLength(IReadOnlyList<Signal> signals, RunOptions run)
    {
        if (signals.Count == Shape!.Samples && Shape.Channels is null)
        {
            run.Warn(
                DiagnosticCodes.MaybeTransposed,
                null,
                $"The input has as many channels as the model's segments have samples. "
                    + $"If each of its rows is a segment, give it the headings X1, X2 and so on."
            );
        }

        if (signals is [{ HasRate: true } first, ..] && RateHz is { } rateHz)
        {
            double trainedSeconds = Shape.Samples / rateHz;
            double ratio = first.Length / first.RateHz / trainedSeconds;
            if (Math.Max(ratio, 1 / ratio) > LengthRatioToWarnOf)
            {
                MessageText others = $"shorter ones.";
                if (ratio > 1)
                {
                    others = $"longer ones. {Mention.Window} cuts them.";
                }

                run.Warn(
                    DiagnosticCodes.SegmentLengthDiffers,
                    null,
                    $"The model was trained on segments of {trainedSeconds:G4} s, and may be less sure on {others}"
                );
            }
        }

        return signals;
    }

    private IReadOnlyList<Signal> WarnOfPreparation(IReadOnlyList<Signal> signals, RunOptions run)
    {
        Preparation trained = Recipe.Preparation;
        if (signals is [var first, ..] && first.Preparation.Over(trained).DifferenceFrom(trained) is { } warning)
        {
            run.Warn(warning);
        }

        return signals;
    }

    private Prediction Predict(FeatureRow row, RunOptions run)
    {
        if (Pipeline.OutlierShare(row.Values.Span) >= OutlierShareToWarnOf)
        {
            run.Warn(
                DiagnosticCodes.UnlikeTrainingData,
                row.Name,
                $"{row.Name}: many features are undefined or far from all that the model was trained on, "
                    + $"so its label means little. Check the unit, and that the signal is not flat."
            );
        }

        var probabilities = new double[Classes.Count];
        Pipeline.Probabilities(row.Values.Span, probabilities);
        string label = Classes[TrainedClassifier.MostProbable(probabilities)];
        return new Prediction(row.Name, label, probabilities.AsReadOnly()) { Window = row.Window };
    }
}
