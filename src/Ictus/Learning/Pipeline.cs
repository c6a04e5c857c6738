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
    /// Values to try, by their keys in a recipe: <c>["c"] = [1, 10, 100]</c>. A key is an option of the classifier,
    /// <c>select.OPTION</c>, <c>method.OPTION</c> for a recipe's decompositions, or <c>classifier</c> or <c>select</c>
    /// with whole names. The combination that does best in folds of the training rows is used.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<object>> Tune { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<object>>.Empty;

    /// <summary>What results call its classifier.</summary>
    internal string ClassifierName => Tune.ContainsKey(TuneKeys.Classifier) ? "tuned" : Classifier.Name;

    /// <summary>Whether it tunes more than options of one classifier, and so searches over whole pipelines.</summary>
    internal bool TunesSteps => !Tune.Keys.All(TuneKeys.IsClassifierOption);

    /// <summary>Whether it has anything that files of format 1 cannot hold.</summary>
    internal bool NeedsFormat2 => TunesSteps || Selector is Mrmr || Classifier is Lda or LogisticRegression or Average;

    /// <summary>
    /// The same steps with another classifier. Values to tune that belong to the old one are dropped. So is the
    /// choice not to scale, unless the new one is of the same kind: most classifiers do badly on unscaled columns.
    /// </summary>
    public Pipeline WithClassifier(Classifier classifier) =>
        new()
        {
            Scaling = Scaling == Scaling.None && classifier.Name != Classifier.Name ? Scaling.Standard : Scaling,
            Selector = Selector,
            Classifier = classifier,
            Tune = WithoutTuning(key => key == TuneKeys.Classifier || TuneKeys.IsClassifierOption(key)).Tune,
        };

    /// <summary>Fits every step to <paramref name="data"/>. A class without rows gets the probability 0.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">The rows are all of one class, or too many for the classifier.</exception>
    public TrainedPipeline Train(LabelledMatrix data, RunOptions? run = null)
    {
        Validate();
        CheckTunesNoMethod();
        run ??= RunOptions.Default;
        if (TunesSteps)
        {
            var allColumns = new Candidate<int[]>([.. Enumerable.Range(0, data.ColumnCount)]);
            return new NestedSearch(this, [allColumns]).Train(data, run).Trained;
        }

        // The shares of the progress at which selection and tuning end.
        double selecting = Selector is null ? 0 : 0.4;
        double tuning = Tune.Count == 0 ? selecting : 0.9;
        int[] classes = data.PresentClasses();

        var scaler = Scaler.Fit(data, Scaling, run with { Progress = null });
        LabelledMatrix scaled = scaler.Apply(data.Renumbered(classes));

        int[] columns = [.. Selector?.Select(scaled, run.Stage(0, selecting)) ?? Enumerable.Range(0, data.ColumnCount)];
        LabelledMatrix selected = columns.Length == data.ColumnCount ? scaled : scaled.TakeColumns(columns);

        Classifier[] candidates = [.. Candidates.OfClassifier(this).Select(candidate => candidate.Step)];
        Classifier tuned = Tuning.Best(candidates, selected, run.Stage(selecting, tuning));
        TrainedClassifier model = tuned.Train(selected, run.Stage(tuning, 1));
        return new TrainedPipeline(
            data.ColumnCount,
            data.ClassCount,
            columns,
            classes,
            scaler.Take(columns),
            tuned,
            TrainedPipeline.OptionValues(tuned, Tune.Keys),
            model
        );
    }

    /// <summary>Reads the <see cref="Keys"/> of <paramref name="recipe"/> and leaves its others alone.</summary>
    internal static Pipeline FromJson(JsonObject recipe)
    {
        Pipeline pipeline = FromJsonWithBlocks(recipe);
        pipeline.CheckTunesNoMethod();
        return pipeline;
    }

    /// <summary>The same for a recipe that has decompositions, and itself checks what is tuned of them.</summary>
    internal static Pipeline FromJsonWithBlocks(JsonObject recipe)
    {
        var defaults = new Pipeline();
        var pipeline = new Pipeline
        {
            Scaling = recipe["scale"] is { } scale ? JsonValues.To<Scaling>(scale, "scale") : defaults.Scaling,
            Selector = recipe["select"] is { } select ? Selectors.All.Parse(select) : null,
            Classifier = recipe["classifier"] is { } classifier ? Classifiers.Parse(classifier) : defaults.Classifier,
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

    /// <summary>The same without the keys of <see cref="Tune"/> that <paramref name="isDropped"/> picks.</summary>
    internal Pipeline WithoutTuning(Func<string, bool> isDropped)
    {
        var kept = Tune.Where(pair => !isDropped(pair.Key)).ToDictionary();
        if (kept.Count == Tune.Count)
        {
            return this;
        }

        return this with
        {
            Tune = kept.Count > 0 ? kept.AsReadOnly() : new Pipeline().Tune,
        };
    }

    internal void Validate()
    {
        Tuning.CheckCounts(Tune);
        foreach (Candidate<Selector?> candidate in Candidates.OfSelector(this))
        {
            candidate.Step?.Validate();
        }

        foreach (Candidate<Classifier> candidate in Candidates.OfClassifier(this))
        {
            candidate.Step.Validate();
        }
    }

    private void CheckTunesNoMethod()
    {
        if (Tune.Keys.FirstOrDefault(TuneKeys.IsOfMethod) is { } key)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "tune",
                $"\"tune\" lists values for \"{key}\", which only a recipe for segments can tune."
            );
        }
    }
}
