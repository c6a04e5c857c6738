using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>What the names of classes mean, and so their order. Of two classes, the last is the positive one.</summary>
internal static class ClassLabels
{
    private static readonly string[] NegativeWords = ["no", "non", "not", "none", "false", "neg", "nf", "ns"];
    private static readonly string[] NegativeStems = "healthy control background bckg baseline negative gesund".Split(
        ' '
    );

    // These negate the word that follows: "nonseizure", but not "nonconvulsive seizure".
    private static readonly string[] NegatingPrefixes = ["non", "not", "no"];

    // These negate all that follows: "no clinical seizure".
    private static readonly string[] NegatingWords = ["no", "not", "without"];

    // "Interictal" and "seizure-free" hold a positive stem, but are not positive.
    private static readonly string[] NeutralStems = ["inter", "free"];
    private static readonly string[] PositiveWords = ["yes", "true", "pos", "s"];
    private static readonly string[] PositiveStems = "seiz ictal focal epilep abnormal positive patholog".Split(' ');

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
        string[] sorted = [.. ordered.ThenBy(name => name, StringComparer.Ordinal)];

        // In any language, a name with something before or after it is as a rule its negation.
        bool isReversed =
            sorted is [var first, var last] && MeaningOf(first) != Meaning.Negative && Qualifies(last, first);
        return isReversed ? [sorted[1], sorted[0]] : sorted;
    }

    /// <summary>Whether a name says by itself that it is a class of EEG.</summary>
    public static bool IsKnownClass(string label) => MeaningOf(label) != Meaning.Unknown;

    /// <summary>Warns if there are two classes, and their names do not say which is the positive one.</summary>
    /// <param name="classes">As <see cref="InOrder"/> gives them.</param>
    /// <param name="options">Where the warning goes.</param>
    public static void WarnOfGuessedOrder(IReadOnlyList<string> classes, ReadOptions options)
    {
        if (classes is not [{ Length: > 0 } negative, var positive] || MeaningOf(negative) < MeaningOf(positive))
        {
            return;
        }

        if (classes.All(name => IndexInBonn(name) >= 0) || classes.All(name => NumberText.TryParse(name, out _)))
        {
            return;
        }

        string reversed = $"{positive},{negative}";
        string typed = reversed.Contains(' ', StringComparison.Ordinal) ? $"\"{reversed}\"" : reversed;
        var option = new Mention("classes", "InputOptions.Classes", typed);
        options.WarnOfGuess(
            DiagnosticCodes.PositiveClassGuessed,
            path: null,
            $"{Table.Quote(positive)} is taken for the positive class. "
                + $"If that is {Table.Quote(negative)}, name it last with {option}."
        );
    }

    private static int IndexInBonn(string name) =>
        name.Length == 1 ? PublicSet.BonnSets.IndexOf(char.ToUpperInvariant(name[0]), StringComparison.Ordinal) : -1;

    private static double NumberOrMax(string name) =>
        NumberText.TryParse(name, out double number) ? number : double.MaxValue;

    private static string KeyOf(string label) => new ColumnName(label, "").Key;

    private static bool Qualifies(string longer, string shorter)
    {
        string outer = KeyOf(longer);
        string inner = KeyOf(shorter);
        bool isWithin =
            inner.Length > 1 && outer.Length > inner.Length && outer.Contains(inner, StringComparison.Ordinal);
        return isWithin && !outer.Any(char.IsAsciiDigit) && MeaningOf(longer) <= MeaningOf(shorter);
    }

    private static Meaning MeaningOf(string label)
    {
        string key = KeyOf(label);
        bool Contains(string stem) => key.Contains(stem, StringComparison.Ordinal);

        bool isNormal = key.StartsWith("normal", StringComparison.Ordinal);
        if (isNormal || NegativeWords.Contains(key) || NegativeStems.Any(Contains) || IsNegated(label))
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

    private static bool IsNegated(string label)
    {
        string key = KeyOf(label);
        bool NegatesNext(string prefix) =>
            PositiveStems.Append("sz").Any(stem => key.StartsWith(prefix + stem, StringComparison.Ordinal));
        if (NegatingPrefixes.Any(NegatesNext))
        {
            return true;
        }

        string firstWord = string.Concat(label.TakeWhile(char.IsLetter)).ToLowerInvariant();
        bool hasMoreWords = key.Skip(firstWord.Length).Any(char.IsLetter);
        return hasMoreWords && NegatingWords.Contains(firstWord);
    }
}
