using System.Numerics.Tensors;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// A way to learn classes from rows of numbers. A <see cref="Pipeline"/> adds filling, scaling, selection and tuning.
/// </summary>
public abstract record Classifier : Method
{
    /// <summary>An SVM has a model for each pair of classes, so identifiers taken for labels must be refused.</summary>
    internal const int MaxClasses = 256;

    private protected Classifier() { }

    /// <summary>Every built-in classifier, with its default options.</summary>
    public static IReadOnlyList<Classifier> All => Classifiers.All.Methods;

    /// <summary>Whether rows are weighted so that a rare class counts as much as a common one.</summary>
    public bool Balanced { get; init; }

    /// <summary>
    /// The built-in classifier of this name. Options may follow after colons: <c>knn:k=1</c>. Names joined by a plus,
    /// as in <c>svm+forest</c>, give the mean of their probabilities.
    /// </summary>
    /// <exception cref="OptionException">The name or an option is unknown, or a value is out of range.</exception>
    public static Classifier Named(string name) => Classifiers.Named(name);

    /// <summary>Fits a model to all rows of <paramref name="data"/>.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">A value is missing, a class has no rows, or the rows are too many.</exception>
    public TrainedClassifier Train(LabelledMatrix data, RunOptions? run = null)
    {
        Validate();
        CheckComplete(data, Name);
        CheckClasses(data);
        return Fit(Balanced ? data.Balanced() : data, run ?? RunOptions.Default);
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("balanced", "Weight rows so that every class counts alike", Balanced, value =>
                this with
                {
                    Balanced = value,
                }
            ),
        ];

    internal static void CheckComplete(LabelledMatrix data, string method)
    {
        if (!TensorPrimitives.IsFiniteAll(data.Values))
        {
            throw new InputException(
                DiagnosticCodes.FeatureValueMissing,
                null,
                $"The rows have missing values, which {method} cannot take. Use it in a Pipeline, which fills them."
            );
        }
    }

    /// <summary>Reads back what <see cref="TrainedClassifier.ToJson"/> wrote for a model with these options.</summary>
    internal abstract TrainedClassifier Load(JsonNode? json, int columns, int classes);

    /// <summary>
    /// Fits finite, weighted rows in which each of two or more classes occurs, with options that are valid.
    /// </summary>
    private protected abstract TrainedClassifier Fit(LabelledMatrix data, RunOptions run);

    private static void CheckClasses(LabelledMatrix data)
    {
        int empty = Array.IndexOf(data.ClassSizes(), 0);
        if (empty >= 0)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"Class {data.ClassName(empty)} has no rows to learn from."
            );
        }

        if (data.ClassCount == 1)
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"Every training row is of class {data.ClassName(0)}; a classifier needs at least two classes."
            );
        }

        if (data.ClassCount > MaxClasses)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                null,
                $"There are {data.ClassCount} classes; the limit is {MaxClasses}. "
                    + $"Check that the labels are classes and not names."
            );
        }
    }
}
