using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>The mean of the probabilities of several classifiers, written as <c>svm+forest</c>.</summary>
internal sealed record Average(IReadOnlyList<Classifier> Members) : Classifier
{
    /// <summary>Its name in a stored file, where the members are listed apart.</summary>
    public const string StoredName = "average";

    public const int MaxMembers = 16;

    public override string Name => string.Join('+', Members.Select(member => member.Name));

    public override string Summary => "The mean of the probabilities of several classifiers";

    /// <summary>The members of an average; of any other classifier, itself.</summary>
    public static IReadOnlyList<Classifier> MembersOf(Classifier classifier)
    {
        if (classifier is not Average average)
        {
            return [classifier];
        }

        return [.. average.Members.Select(member => average.Balanced ? member with { Balanced = true } : member)];
    }

    /// <summary>The model that gives the mean of the probabilities of <paramref name="models"/>.</summary>
    public static TrainedClassifier Of(TrainedClassifier[] models) => models is [var only] ? only : new Trained(models);

    public bool Equals(Average? other) => base.Equals(other) && Members.SequenceEqual(other.Members);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    public override void Validate()
    {
        OptionException.ThrowIfOutside("members", Members.Count, 2, MaxMembers);
        foreach (Classifier member in Members)
        {
            member.Validate();
        }
    }

    internal override JsonObject ToJson() =>
        new()
        {
            ["name"] = StoredName,
            ["members"] = new JsonArray([.. MembersOf(this).Select(member => member.ToJson())]),
        };

    internal override TrainedClassifier Load(JsonNode? json, int columns, int classes)
    {
        JsonArray fitted = new StoredNumbers(json, StoredName, "members").Items("members", Members.Count);
        return Of([.. Members.Zip(fitted, (member, stored) => member.Load(stored, columns, classes))]);
    }

    private protected override TrainedClassifier Fit(LabelledMatrix data, RunOptions run)
    {
        double share = 1.0 / Members.Count;
        return Of([.. Members.Select((member, i) => member.Train(data, run.Stage(i * share, (i + 1) * share)))]);
    }

    private sealed class Trained(TrainedClassifier[] models)
        : TrainedClassifier(models[0].ColumnCount, models[0].ClassCount)
    {
        internal override JsonObject ToJson() =>
            new() { ["members"] = new JsonArray([.. models.Select(model => model.ToJson())]) };

        private protected override void Score(ReadOnlySpan<double> row, Span<double> probabilities)
        {
            Span<double> ofMember = stackalloc double[ClassCount];
            probabilities.Clear();
            foreach (TrainedClassifier model in models)
            {
                model.Probabilities(row, ofMember);
                Vectors.AddScaled(probabilities, 1, ofMember);
            }

            Probability.Normalise(probabilities);
        }
    }
}
