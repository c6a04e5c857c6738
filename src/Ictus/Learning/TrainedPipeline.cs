using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// A fitted <see cref="Pipeline"/>. It takes rows as they were before filling, scaling and selection.
/// </summary>
public sealed class TrainedPipeline : TrainedClassifier
{
    private readonly int[] columns;
    private readonly int[] classes;
    private readonly Scaler scaler;
    private readonly TrainedClassifier model;

    internal TrainedPipeline(
        int columnCount,
        int classCount,
        int[] columns,
        int[] classes,
        Scaler scaler,
        Classifier classifier,
        IEnumerable<KeyValuePair<string, object>> tuned,
        TrainedClassifier model
    )
        : base(columnCount, classCount)
    {
        this.columns = columns;
        this.classes = classes;
        this.scaler = scaler;
        this.model = model;
        Classifier = classifier;
        Tuned = tuned.ToDictionary().AsReadOnly();
    }

    /// <summary>The columns that the classifier uses, rising.</summary>
    public IReadOnlyList<int> SelectedColumns => columns.AsReadOnly();

    /// <summary>The classifier with the options that it was trained with.</summary>
    public Classifier Classifier { get; }

    /// <summary>
    /// The value chosen for each key of <see cref="Pipeline.Tune"/>: a <see cref="double"/>, a <see cref="bool"/> or
    /// a name.
    /// </summary>
    public IReadOnlyDictionary<string, object> Tuned { get; }

    /// <summary>Whether it has anything that files of format 1 cannot hold.</summary>
    internal bool NeedsFormat2 =>
        new Pipeline { Classifier = Classifier }.NeedsFormat2 || !Tuned.Keys.All(TuneKeys.IsClassifierOption);

    /// <summary>
    /// Reads back <see cref="ToJson"/>. Any damage is an <see cref="InputException"/> or an
    /// <see cref="OptionException"/>.
    /// </summary>
    internal static TrainedPipeline FromJson(JsonNode? json)
    {
        var stored = new StoredNumbers(
            json,
            "pipeline",
            "columnCount",
            "classCount",
            "columns",
            "classes",
            "scaler",
            "classifier",
            "tuned",
            "fitted"
        );
        int columnCount = stored.Whole("columnCount", 1, Limits.SamplesHeld);
        int classCount = stored.Whole("classCount", 2, Classifier.MaxClasses);
        int[] columns = stored.Places("columns", columnCount, 1);
        int[] classes = stored.Places("classes", classCount, 2);
        var scaler = Scaler.FromJson(stored["scaler"], columns.Length);
        if (stored["classifier"] is not JsonObject options)
        {
            throw stored.Damaged("classifier", "an object");
        }

        Classifier classifier = Classifiers.Parse(options);
        return new TrainedPipeline(
            columnCount,
            classCount,
            columns,
            classes,
            scaler,
            classifier,
            ReadTuned(stored, classifier),
            classifier.Load(stored["fitted"], columns.Length, classes.Length)
        );
    }

    /// <summary>The values that <paramref name="classifier"/> has for the options <paramref name="keys"/>.</summary>
    internal static Dictionary<string, object> OptionValues(Classifier classifier, IEnumerable<string> keys)
    {
        IReadOnlyList<MethodOption> options = classifier.GetOptions();
        return keys.Distinct()
            .ToDictionary(key => key, key => Tuning.ToValue(options.FirstOrDefault(o => o.Key == key)?.Value, key));
    }

    /// <summary>The same, with the values that a search chose before it was fitted.</summary>
    internal TrainedPipeline WithTuned(IEnumerable<KeyValuePair<string, object>> tuned) =>
        new(ColumnCount, ClassCount, columns, classes, scaler, Classifier, tuned, model);

    /// <summary>The same for rows of <paramref name="width"/>, with its columns at <paramref name="places"/>.</summary>
    internal TrainedPipeline Within(int width, int[] places) =>
        new(width, ClassCount, [.. columns.Select(c => places[c])], classes, scaler, Classifier, Tuned, model);

    internal override JsonObject ToJson() =>
        new()
        {
            ["columnCount"] = ColumnCount,
            ["classCount"] = ClassCount,
            ["columns"] = StoredNumbers.List(columns),
            ["classes"] = StoredNumbers.List(classes),
            ["scaler"] = scaler.ToJson(),
            ["classifier"] = Classifier.ToJson(),
            ["tuned"] = TunedToJson(),
            ["fitted"] = model.ToJson(),
        };

    /// <summary>The share of a row's selected columns that are undefined or far outside the training rows.</summary>
    internal double OutlierShare(ReadOnlySpan<double> row)
    {
        int outliers = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            outliers += scaler.IsStrange(i, row[columns[i]]) ? 1 : 0;
        }

        return (double)outliers / columns.Length;
    }

    private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
    {
        using var scratch = new Rented<double>(columns.Length + classes.Length);
        Span<double> selected = scratch.Span[..columns.Length];
        Span<double> ofTrainedClasses = scratch.Span[columns.Length..];
        for (int i = 0; i < columns.Length; i++)
        {
            selected[i] = row[columns[i]];
        }

        scaler.Apply(selected);
        model.Probabilities(selected, ofTrainedClasses);
        probabilities.Clear();
        for (int c = 0; c < classes.Length; c++)
        {
            probabilities[classes[c]] = ofTrainedClasses[c];
        }
    }

    private static Dictionary<string, object> ReadTuned(StoredNumbers stored, Classifier classifier)
    {
        if (stored["tuned"] is JsonObject values)
        {
            return values.ToDictionary(pair => pair.Key, pair => Tuning.ToValue(pair.Value, pair.Key));
        }

        return OptionValues(classifier, stored.Items("tuned").Select(key => JsonValues.ToText(key, "tuned")));
    }

    // Format 1 lists only the keys, as the classifier holds their values.
    private JsonNode? TunedToJson() =>
        Tuned.Keys.All(TuneKeys.IsClassifierOption)
            ? JsonValues.From(Tuned.Keys)
            : new JsonObject(Tuned.Select(pair => KeyValuePair.Create(pair.Key, JsonValues.From(pair.Value))));
}
