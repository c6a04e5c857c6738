using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>Hands a feature table to the learners, which know rows and numbers but no names.</summary>
internal static class TableMatrix
{
    /// <summary>Classes are numbered in the table's order. Rows of one group, or failing that of one file, share a group number.</summary>
    public static LabelledMatrix ToMatrix(this FeatureTable table)
    {
        if (table.Rows.FirstOrDefault(row => row.Label.Length == 0 || !table.Classes.Contains(row.Label)) is { } stray)
        {
            throw new InputException(
                stray.Label.Length == 0
                    ? $"{stray.Name} has no label. Learning needs labelled data: one folder for each class, a manifest, or a table with a label column."
                    : $"{stray.Name} has the label \"{stray.Label}\", which is not among the classes {string.Join(", ", table.Classes)}."
            );
        }

        if (table.Rows.Count > 0 && table.Rows.All(row => row.Label == table.Rows[0].Label))
        {
            throw new InputException(
                $"There is only the class \"{table.Rows[0].Label}\"; learning needs at least two."
            );
        }

        List<string> classes = [.. table.Classes];
        var groups = new Dictionary<(string? Group, string? Name, int Row), int>();
        int GroupOf(FeatureRow row, int index)
        {
            (string?, string?, int) key = row.Group is not null
                ? (row.Group, null, 0)
                : (null, row.Name, row.Name.Length == 0 ? index : 0);
            return groups.TryAdd(key, groups.Count) ? groups.Count - 1 : groups[key];
        }

        return new LabelledMatrix(
            [.. table.Rows.Select(row => row.Values)],
            [.. table.Rows.Select(row => classes.IndexOf(row.Label))],
            classes.Count,
            [.. table.Rows.Select(GroupOf)]
        )
        {
            ClassNames = classes,
        };
    }

    /// <summary>The same rows with only the columns at <paramref name="places"/>, in that order.</summary>
    public static FeatureTable TakeColumns(this FeatureTable table, int[] places) =>
        new(
            [.. places.Select(place => table.Columns[place])],
            [
                .. table.Rows.Select(row =>
                    row with
                    {
                        Values = Array.ConvertAll(places, place => row.Values.Span[place]),
                    }
                ),
            ],
            table.Classes
        );
}
