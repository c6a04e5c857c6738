namespace Ictus.Learning;

/// <summary>The keys of <see cref="Pipeline.Tune"/>. Any other key is an option of the classifier.</summary>
internal static class TuneKeys
{
    /// <summary>Lists whole classifiers.</summary>
    public const string Classifier = "classifier";

    /// <summary>Lists whole selectors.</summary>
    public const string Select = "select";

    /// <summary>The value of <see cref="Select"/> that keeps all columns.</summary>
    public const string NoSelector = "none";

    public const string SelectPrefix = "select.";

    public const string MethodPrefix = "method.";

    public static bool IsOfMethod(string key) => key.StartsWith(MethodPrefix, StringComparison.Ordinal);

    public static bool IsSelectorOption(string key) => key.StartsWith(SelectPrefix, StringComparison.Ordinal);

    public static bool IsClassifierOption(string key) =>
        key is not (Classifier or Select) && !IsOfMethod(key) && !IsSelectorOption(key);

    /// <summary>The key without the name of its step: <c>modes</c> of <c>method.modes</c>.</summary>
    public static string OptionOf(string key) =>
        IsClassifierOption(key) ? key : key[(key.IndexOf('.', StringComparison.Ordinal) + 1)..];
}
