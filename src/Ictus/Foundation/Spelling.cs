namespace Ictus;

/// <summary>Words the error for a name that nothing has, with the nearest right one.</summary>
public static class Spelling
{
    private const int MostListed = 24;

    /// <summary>For example: <c>Unknown feature "kurtosys". Did you mean "kurtosis"?</c></summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        string[] names = [.. known.Distinct()];
        string hint = Nearest(name, names) is { } nearest ? $" Did you mean \"{nearest}\"?" : "";
        string choices =
            names.Length == 0 ? " There are none here."
            : hint.Length > 0 && names.Length > MostListed ? ""
            : $" Choose from: {string.Join(", ", names.Take(2 * MostListed))}{(names.Length > 2 * MostListed ? ", …" : ".")}";
        return $"Unknown {kind} \"{name}\".{hint}{choices}";
    }

    /// <summary>The known name that <paramref name="name"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        if (name.Length > 200)
        {
            return null;
        }

        string typed = name.ToUpperInvariant();
        return known
            .Select(candidate => (Name: candidate, Upper: candidate.ToUpperInvariant()))
            .Select(c =>
                (
                    c.Name,
                    Edits: Edits(typed, c.Upper),
                    Contains: typed.Length > 2 && c.Upper.Contains(typed, StringComparison.Ordinal)
                )
            )
            .Where(c => c.Contains || c.Edits <= (typed.Length + 1) / 3)
            .OrderBy(c => c.Edits)
            .Select(c => c.Name)
            .FirstOrDefault();
    }

    // Levenshtein's distance, with a swap of neighbours counted as one edit.
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
