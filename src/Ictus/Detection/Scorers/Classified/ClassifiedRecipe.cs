using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>A scorer that measures a row of named features at each step, and gives it to a classifier.</summary>
internal abstract class ClassifiedRecipe(JsonObject json, InputSettings input) : TrainableScorerRecipe
{
    protected static readonly string[] ClassifierKeys = [.. Keys, "copies", .. Pipeline.Keys];

    public InputSettings Input => input;

    /// <summary>How many augmented excerpts are made to train on.</summary>
    public int Copies { get; } = (int)json.Number("copies", 10, 100_000);

    public Pipeline Pipeline { get; } = Pipeline.FromJson(json);

    /// <summary>The names of the features. A model file holds them, and they are checked on loading.</summary>
    public abstract IReadOnlyList<string> Columns { get; }

    public abstract IRowStream StartRows(int channels);

    /// <summary>The most past that a row has been compared with.</summary>
    public abstract Past PastOf(ReadOnlySpan<double> row);

    /// <summary>Makes a row what it would be with no more than the given past.</summary>
    public abstract void Limit(Span<double> row, Past past);

    /// <summary>What is taken from the log odds of a step that has no past.</summary>
    public virtual double Caution => 0;

    public override Scorer Read(JsonNode? stored)
    {
        JsonObject fitted = JsonValues.ToObject(stored, "model's scorer", "columns", "pipeline");
        var classifier = TrainedPipeline.FromJson(fitted["pipeline"]);
        bool hasSameColumns = JsonValues.To<IReadOnlyList<string>>(fitted["columns"], "columns").SequenceEqual(Columns);
        if (!hasSameColumns || classifier.ColumnCount != Columns.Count || classifier.ClassCount != 2)
        {
            throw DetectorFile.RecipeMismatch();
        }

        return new ClassifiedScorer(this, classifier);
    }

    public override ScorerFit Prepare(IReadOnlyList<Clip> clips, RunOptions run) =>
        new ClassifiedTrainer(this, clips, run).Fit;
}
