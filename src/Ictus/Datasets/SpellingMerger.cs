using System.Globalization;
using System.Text;
using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Merges labels or groups that differ only in how they were typed.</summary>
/// <param name="path">The data set.</param>
/// <param name="noun">What warnings call the values: "label" or "group".</param>
/// <param name="options">Where warnings go.</param>
internal sealed class SpellingMerger(string path, string noun, ReadOptions options)
{
    private readonly Dictionary<string, string> firstSpellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> warnedOf = [];

    /// <summary>A name without the spaces and invisible characters that nobody sees in a list of files.</summary>
    public static string Tidy(string typed)
    {
        string visible = typed
            .Replace("\u200b", "", StringComparison.Ordinal)
            .Replace("\ufeff", "", StringComparison.Ordinal);
        string[] words = visible.Split([' ', '\u00a0', '\u3000'], StringSplitOptions.RemoveEmptyEntries);
        return words.Length == 0 ? typed : Accents.Join(string.Join(' ', words));
    }

    /// <summary>The first spelling that differed only in case, width or a full stop. 1.0 becomes 1.</summary>
    public string Merge(string typed)
    {
        string text = Normalise(typed);
        string key = KeyOf(text);
        firstSpellings.TryAdd(key, text);
        string first = firstSpellings[key];
        if (first != text && warnedOf.Add(text))
        {
            options.Warn(
                DiagnosticCodes.SpellingsMerged,
                path,
                $"{path}: the {noun} {Table.Quote(text)} is taken for {Table.Quote(first)}."
            );
        }

        return first;
    }

    // East Asian keyboards type full-width letters, and phones add a full stop.
    private static string KeyOf(string text)
    {
        const int FullWidthOffset = 0xFEE0;
        static char Narrow(char c) => c is >= '\uff01' and <= '\uff5e' ? (char)(c - FullWidthOffset) : c;
        string narrow = Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));
        return narrow is [_, .., not '.', '.'] ? narrow[..^1] : narrow;
    }

    private static string Normalise(string typed)
    {
        // pandas and NumPy write whole numbers with decimals once they are among floats.
        bool hasDecimals =
            typed.Contains(".0", StringComparison.Ordinal) || typed.EndsWith(",0", StringComparison.Ordinal);
        if (hasDecimals && NumberText.TryParse(typed, out double number) && double.IsInteger(number))
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        return Tidy(typed);
    }
}
