using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>Hands a feature table to the learners, which know rows and numbers but no names.</summary>
internal static class TableMatrix
{
    /// <summary>
    /// Classes are numbered in the table's order. Rows of one group, or failing that of one file, share a group number.
    /// </summary>
    public static LabelledMatrix ToMatrix(this FeatureTable table)
    {
        LabelledMatrix matrix = table.ToTestMatrix();
        if (matrix.PresentClasses() is [int only])
        {
            throw new InputException(
                DiagnosticCodes.TooLittleData,
                null,
                $"There is only the class \"{table.Classes[only]}\"; learning needs at least two."
            );
        }

        return matrix;
    }

    /// <summary>The same for rows that are only tested, and so may be all of one class.</summary>
    public static LabelledMatrix ToTestMatrix(this FeatureTable table)
    {
        CheckLabels(table);
        List<string> classes = [.. table.Classes];

        return new LabelledMatrix(
            [.. table.Rows.Select(row => row.Values)],
            [.. table.Rows.Select(row => classes.IndexOf(row.Label))],
            classes.Count,
            GroupNumbers(table.Rows)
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

    /// <summary>The same rows with only the columns that a model was fitted to, in its order.</summary>
    public static FeatureTable TakeColumns(this FeatureTable table, IReadOnlyList<string> names)
    {
        if (table.Columns.SequenceEqual(names))
        {
            return table;
        }

        List<string> present = [.. table.Columns];
        if (names.FirstOrDefault(name => !present.Contains(name)) is { } missing)
        {
            throw new InputException(
                DiagnosticCodes.UnknownName,
                null,
                $"The table has no column \"{missing}\", which the model needs."
            );
        }

        return table.TakeColumns(names.Select(name => present.IndexOf(name)).ToArray());
    }

    private static void CheckLabels(FeatureTable table)
    {
        foreach (FeatureRow row in table.Rows)
        {
            if (row.Label.Length == 0)
            {
                throw new InputException(
                    DiagnosticCodes.LabelMissing,
                    row.Name,
                    $"{row.Name} has no label. Learning needs labelled data: "
                        + $"one folder for each class, a manifest, or a table with a label column."
                );
            }

            if (!table.Classes.Contains(row.Label))
            {
                string classes = string.Join(", ", table.Classes);
                throw new InputException(
                    DiagnosticCodes.UnknownName,
                    row.Name,
                    $"{row.Name} has the label \"{row.Label}\", which is not among the classes {classes}."
                );
            }
        }
    }

    /// <summary>Numbers the groups as they first occur. A row without a group or a name is a group by itself.</summary>
    public static int[] GroupNumbers(IReadOnlyList<FeatureRow> rows)
    {
        var numbers = new int[rows.Count];
        var known = new Dictionary<(string? Group, string? Name, int? Row), int>();
        foreach ((int index, FeatureRow row) in rows.Index())
        {
            string? name = row.Group is null ? row.Name : null;
            int? unnamedRow = name is "" ? index : null;
            var key = (row.Group, name, unnamedRow);
            known.TryAdd(key, known.Count);
            numbers[index] = known[key];
        }

        return numbers;
    }
}
