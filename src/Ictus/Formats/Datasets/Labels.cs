using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Puts the classes of a data set in order, and makes one of labels that differ only in how they were typed.</summary>
internal static class Labels
{
    private const int Unknown = 1;

    /// <summary>The distinct labels: Bonn's as Z, O, N, F, S, numbers rising, and seizures last, which makes them the positive class.</summary>
    public static string[] InOrder(IEnumerable<string> labels)
    {
        string[] names = [.. labels.Distinct()];
        int BonnPlace(string name) =>
            name.Length == 1
                ? PublicSet.BonnSets.IndexOf(char.ToUpperInvariant(name[0]), StringComparison.Ordinal)
                : -1;
        return names.All(name => BonnPlace(name) >= 0)
            ? [.. names.OrderBy(BonnPlace).ThenBy(name => name, StringComparer.Ordinal)]
            :
            [
                .. names
                    .OrderBy(Rank)
                    .ThenBy(name => NumberText.TryParse(name, out double number) ? number : double.MaxValue)
                    .ThenBy(name => name, StringComparer.Ordinal),
            ];
    }

    /// <summary>Whether a name says by itself that it is a class of EEG.</summary>
    public static bool IsTelling(string label) => Rank(label) != Unknown;

    public static Segment[] Tidy(string path, Segment[] segments, ReadOptions options)
    {
        (Func<string, string> label, Func<string, string> group) = (
            Unifier(path, "label", options),
            Unifier(path, "group", options)
        );
        return
        [
            .. segments.Select(segment =>
                segment with
                {
                    Label = label(segment.Label),
                    Group = segment.Group is null ? null : group(segment.Group),
                }
            ),
        ];
    }

    /// <summary>Maps each text to the first that differed from it only in case, and 1.0 to 1.</summary>
    public static Func<string, string> Unifier(string path, string what, ReadOptions options)
    {
        var firsts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var warned = new HashSet<string>();
        return typed =>
        {
            // pandas and NumPy write whole numbers with decimals once they are among floats.
            bool hasDecimals =
                typed.Contains(".0", StringComparison.Ordinal) || typed.EndsWith(",0", StringComparison.Ordinal);
            string text =
                hasDecimals && NumberText.TryParse(typed, out double number) && double.IsInteger(number)
                    ? number.ToString(CultureInfo.InvariantCulture)
                    : Accents.Join(typed);
            string first = firsts.TryAdd(text, text) ? text : firsts[text];
            if (first != text && warned.Add(text))
            {
                options.Warn($"{path}: the {what} {Table.Quote(text)} is taken for {Table.Quote(first)}.");
            }

            return first;
        };
    }

    private static int Rank(string label)
    {
        string key = new ColumnName(label, "").Key;
        bool Has(params ReadOnlySpan<string> stems)
        {
            foreach (string stem in stems)
            {
                if (key.Contains(stem, StringComparison.Ordinal))
                {
                    return true;
                }
            }

            return false;
        }

        return key is "no" or "false" or "neg" or "nf" or "ns" or ['n', 'o', 'n' or 't' or 's', ..]
            || key.StartsWith("normal", StringComparison.Ordinal)
            || Has("healthy", "control", "background", "bckg", "baseline", "negative", "gesund")
                ? 0
            : Has("inter", "free") ? Unknown
            : SeizureWords.TypeOf(label) is not null ? 3
            : key is "yes" or "true" or "pos" or "s"
            || Has("seiz", "ictal", "focal", "epilep", "abnormal", "positive", "patholog")
                ? 2
            : Unknown;
    }
}
