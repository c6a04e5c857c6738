namespace Ictus;

/// <summary>Words the error for a name that nothing has, with the nearest right one.</summary>
public static class Spelling
{
    private const int MaxListedBesideHint = 24;
    private const int MaxListed = 48;
    private const int MaxNameLength = 200;

    /// <summary>For example: <c>Unknown feature "kurtosys". Did you mean "kurtosis"?</c></summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        string[] names = [.. known.Distinct()];
        string hint = Nearest(name, names) is { } nearest ? $" Did you mean \"{nearest}\"?" : "";
        bool hintIsEnough = hint.Length > 0 && names.Length > MaxListedBesideHint;
        return $"Unknown {kind} \"{name}\".{hint}{(hintIsEnough ? "" : ListChoices(names))}";
    }

    /// <summary>The known name that <paramref name="name"/> most likely misspells, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        if (name.Length > MaxNameLength)
        {
            return null;
        }

        string typed = name.ToUpperInvariant();
        int maxEdits = (typed.Length + 1) / 3;
        string? nearest = null;
        int fewestEdits = int.MaxValue;
        foreach (string candidate in known)
        {
            string upper = candidate.ToUpperInvariant();
            int edits = EditDistance(typed, upper);
            bool containsTyped = typed.Length > 2 && upper.Contains(typed, StringComparison.Ordinal);
            if ((containsTyped || edits <= maxEdits) && edits < fewestEdits)
            {
                nearest = candidate;
                fewestEdits = edits;
            }
        }

        return nearest;
    }

    /// <summary>A sentence that lists the names, with a space before it.</summary>
    internal static string ListChoices(string[] names)
    {
        if (names.Length == 0)
        {
            return " There are none here.";
        }

        string ending = names.Length > MaxListed ? ", …" : ".";
        return $" Choose from: {string.Join(", ", names.Take(MaxListed))}{ending}";
    }

    // Levenshtein's distance, with a swap of neighbours counted as one edit.
    private static int EditDistance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int insertOrDelete = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int substitute = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(insertOrDelete, substitute);

                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
