using System.Collections.ObjectModel;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// Everything that is fitted: filling, scaling, selection, tuning and the classifier.
/// It is trained whole on one set of rows, so no step can see the rows that it is later tested on.
/// </summary>
public sealed record Pipeline
{
    /// <summary>The keys of a recipe that describe its pipeline.</summary>
    internal static readonly string[] Keys = ["scale", "select", "classifier", "tune"];

    /// <summary>How columns are scaled; to mean 0 and standard deviation 1 by default.</summary>
    public Scaling Scaling { get; init; } = Scaling.Standard;

    /// <summary>Chooses the columns; without one, all are kept.</summary>
    public Selector? Selector { get; init; }

    /// <summary>The classifier; an SVM with an RBF kernel by default.</summary>
    public Classifier Classifier { get; init; } = new Svm();

    /// <summary>
    /// Values to try for options of the classifier, by their names in a recipe: <c>["c"] = [1, 10, 100]</c>.
    /// The combination that does best in folds of the training rows is used.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<object>> Tune { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<object>>.Empty;

    /// <summary>
    /// The same steps with another classifier. Values to tune belong to the old one and are dropped. So is the
    /// choice not to scale, unless the new one is of the same kind: most classifiers do badly on unscaled columns.
    /// </summary>
    public Pipeline WithClassifier(Classifier classifier) =>
        new()
        {
            Scaling = Scaling == Scaling.None && classifier.Name != Classifier.Name ? Scaling.Standard : Scaling,
            Selector = Selector,
            Classifier = classifier,
        };

    /// <summary>Fits every step to <paramref name="data"/>. A class without rows gets the probability 0.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">The rows are all of one class, or too many for the classifier.</exception>
    public TrainedPipeline Train(LabelledMatrix data, RunOptions? run = null)
    {
        Validate();
        run ??= RunOptions.Default;

        // The shares of the progress at which selection and tuning end.
        double selecting = Selector is null ? 0 : 0.4;
        double tuning = Tune.Count == 0 ? selecting : 0.9;
        int[] classes = [.. data.Labels.ToArray().Distinct().Order()];

        var scaler = Scaler.Fit(data, Scaling, run with { Progress = null });
        LabelledMatrix scaled = scaler.Apply(data.Renumbered(classes));

        int[] columns = [.. Selector?.Select(scaled, run.Stage(0, selecting)) ?? Enumerable.Range(0, data.ColumnCount)];
        LabelledMatrix selected = columns.Length == data.ColumnCount ? scaled : scaled.TakeColumns(columns);

        Classifier tuned = Tuning.Best(Tuning.Candidates(Classifier, Tune), selected, run.Stage(selecting, tuning));
        TrainedClassifier model = tuned.Train(selected, run.Stage(tuning, 1));
        return new TrainedPipeline(
            data.ColumnCount,
            data.ClassCount,
            columns,
            classes,
            scaler.Take(columns),
            tuned,
            [.. Tune.Keys],
            model
        );
    }

    /// <summary>Reads the <see cref="Keys"/> of <paramref name="recipe"/> and leaves its others alone.</summary>
    internal static Pipeline FromJson(JsonObject recipe)
    {
        var defaults = new Pipeline();
        var pipeline = new Pipeline
        {
            Scaling = recipe["scale"] is { } scale ? JsonValues.To<Scaling>(scale, "scale") : defaults.Scaling,
            Selector = recipe["select"] is { } select ? Selectors.All.Parse(select) : null,
            Classifier = recipe["classifier"] is { } classifier
                ? Classifiers.All.Parse(classifier)
                : defaults.Classifier,
            Tune = recipe["tune"] is { } tune ? Tuning.FromJson(tune) : defaults.Tune,
        };
        pipeline.Validate();
        return pipeline;
    }

    internal void WriteTo(JsonObject recipe)
    {
        recipe["scale"] = JsonValues.NameOf(Scaling);
        if (Selector is not null)
        {
            recipe["select"] = Selector.ToJson();
        }

        recipe["classifier"] = Classifier.ToJson();
        if (Tune.Count > 0)
        {
            recipe["tune"] = new JsonObject(
                Tune.Select(option => KeyValuePair.Create(option.Key, JsonValues.From(option.Value)))
            );
        }
    }

    internal void Validate()
    {
        Selector?.Validate();
        foreach (Classifier candidate in Tuning.Candidates(Classifier, Tune))
        {
            candidate.Validate();
        }
    }
}
