namespace Ictus.Signals;

/// <summary>Names the columns of a table so that no two are alike.</summary>
internal static class ColumnNames
{
    /// <summary>The prefix of each channel's columns: its label and an underscore, or none for one channel.</summary>
    public static string[] Prefixes(IReadOnlyList<string> labels)
    {
        if (labels.Count == 1)
        {
            return [""];
        }

        IEnumerable<string> names = labels.Select((label, c) => label.Length > 0 ? label : Invariant($"ch{c + 1}"));
        return [.. Distinct(names).Select(name => name + "_")];
    }

    /// <summary>The names, with <c>_2</c>, <c>_3</c> and so on after those that come again.</summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>();
        var distinct = new List<string>();
        foreach (string name in names)
        {
            string candidate = name;
            for (int number = 2; taken.Contains(candidate); number++)
            {
                candidate = Invariant($"{name}_{number}");
            }

            taken.Add(candidate);
            distinct.Add(candidate);
        }

        return [.. distinct];
    }
}
