using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>What the names of classes mean, and so their order. Of two classes, the last is the positive one.</summary>
internal static class ClassLabels
{
    private static readonly string[] NegativeWords = ["no", "false", "neg", "nf", "ns"];
    private static readonly string[] NegativePrefixes = ["non", "not", "nos", "normal"];
    private static readonly string[] NegativeStems =
    [
        "healthy",
        "control",
        "background",
        "bckg",
        "baseline",
        "negative",
        "gesund",
    ];

    // "Interictal" and "seizure-free" hold a positive stem, but are not positive.
    private static readonly string[] NeutralStems = ["inter", "free"];
    private static readonly string[] PositiveWords = ["yes", "true", "pos", "s"];
    private static readonly string[] PositiveStems =
    [
        "seiz",
        "ictal",
        "focal",
        "epilep",
        "abnormal",
        "positive",
        "patholog",
    ];

    // In the order that classes get.
    private enum Meaning
    {
        Negative,
        Unknown,
        Positive,
        Seizure,
    }

    /// <summary>The distinct labels: Bonn's as Z, O, N, F, S, numbers rising, and seizures last.</summary>
    public static string[] InOrder(IEnumerable<string> labels)
    {
        string[] names = [.. labels.Distinct()];
        IOrderedEnumerable<string> ordered = names.All(name => IndexInBonn(name) >= 0)
            ? names.OrderBy(IndexInBonn)
            : names.OrderBy(MeaningOf).ThenBy(NumberOrMax);
        return [.. ordered.ThenBy(name => name, StringComparer.Ordinal)];
    }

    /// <summary>Whether a name says by itself that it is a class of EEG.</summary>
    public static bool IsKnownClass(string label) => MeaningOf(label) != Meaning.Unknown;

    private static int IndexInBonn(string name) =>
        name.Length == 1 ? PublicSet.BonnSets.IndexOf(char.ToUpperInvariant(name[0]), StringComparison.Ordinal) : -1;

    private static double NumberOrMax(string name) =>
        NumberText.TryParse(name, out double number) ? number : double.MaxValue;

    private static Meaning MeaningOf(string label)
    {
        string key = new ColumnName(label, "").Key;
        bool Contains(string stem) => key.Contains(stem, StringComparison.Ordinal);
        bool StartsWith(string prefix) => key.StartsWith(prefix, StringComparison.Ordinal);

        if (NegativeWords.Contains(key) || NegativePrefixes.Any(StartsWith) || NegativeStems.Any(Contains))
        {
            return Meaning.Negative;
        }

        if (NeutralStems.Any(Contains))
        {
            return Meaning.Unknown;
        }

        if (SeizureWords.TypeOf(label) is not null)
        {
            return Meaning.Seizure;
        }

        return PositiveWords.Contains(key) || PositiveStems.Any(Contains) ? Meaning.Positive : Meaning.Unknown;
    }
}
