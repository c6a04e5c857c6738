using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Ictus.Learning;

/// <summary>The built-in classifiers.</summary>
internal static partial class Classifiers
{
    public static Catalogue<Classifier> All { get; } =
        new(
            "classifier",
            [
                new Svm(),
                new Knn(),
                new DecisionTree(),
                new NeuralNetwork(),
                new LsSvm(),
                new RandomForest(),
                new Boosting(),
                new Lda(),
                new LogisticRegression(),
            ]
        );

    /// <summary>Reads a name with options, or several that are joined by + into an average.</summary>
    public static Classifier Named(string text) => Join([.. MemberSeparator().Split(text).Select(All.Named)]);

    /// <summary>Reads what <see cref="Named"/> does, or an object as a classifier writes it.</summary>
    public static Classifier Parse(JsonNode? json)
    {
        if (json is not JsonObject options)
        {
            return Named(JsonValues.ToText(json, "classifier"));
        }

        if (options["name"]?.ToString() != Average.StoredName)
        {
            return All.Parse(options);
        }

        JsonValues.ToObject(options, Average.StoredName, "name", "members");
        if (options["members"] is not JsonArray members)
        {
            throw JsonValues.WrongType(options["members"], "members", "a list of classifiers");
        }

        return Join([.. members.Select(All.Parse)]);
    }

    private static Classifier Join(Classifier[] members)
    {
        Classifier joined = members is [var only] ? only : new Average(members);
        joined.Validate();
        return joined;
    }

    // A plus before a digit belongs to a number, as in c=1e+3.
    [GeneratedRegex(@"\+(?![\d.])")]
    private static partial Regex MemberSeparator();
}
