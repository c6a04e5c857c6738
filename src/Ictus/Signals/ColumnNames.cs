namespace Ictus.Signals;

/// <summary>Names the columns of a table so that no two are alike.</summary>
internal static class ColumnNames
{
    /// <summary>What stands before the columns of each channel: its label and an underscore, or nothing if it is the only one.</summary>
    public static string[] Prefixes(IReadOnlyList<string> labels) =>
        labels.Count == 1
            ? [""]
            :
            [
                .. Distinct(labels.Select((label, c) => label.Length > 0 ? label : Invariant($"ch{c + 1}")))
                    .Select(label => label + "_"),
            ];

    /// <summary>The names, with <c>_2</c>, <c>_3</c> and so on after those that come again.</summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>();
        return
        [
            .. names.Select(name =>
                Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? name : Invariant($"{name}_{n}")).First(taken.Add)
            ),
        ];
    }
}
