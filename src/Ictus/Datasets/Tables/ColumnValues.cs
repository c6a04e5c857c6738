using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Tells the roles of a table's columns from their values, where the headings do not.</summary>
internal static class ColumnValues
{
    private const int MaxGuessedClasses = 6;

    /// <summary>The column whose cells name recordings, unless a heading already names that of the files.</summary>
    /// <param name="table">The table.</param>
    /// <param name="files">Where the files are looked for.</param>
    /// <param name="isManifest">Whether the user says that it lists files, so that names without endings count.</param>
    public static int? FindFiles(LabelledTable table, ListedFiles files, bool isManifest)
    {
        ColumnRoles roles = table.Roles;
        if (roles.File is { } named && ColumnRoles.NamesFile(roles.Names[named]))
        {
            return null;
        }

        bool MostCells(int column, Func<string, bool> fits)
        {
            string[] cells = [.. table.FirstCells(column)];
            return 2 * cells.Count(cell => cell.Length > 0 && fits(cell)) > cells.Length;
        }

        IEnumerable<int> free = roles.Values.Concat(roles.Ignored);
        int[] texts = [.. free.Where(column => table.Kinds[column] == CellKind.Word)];
        if (roles.File is { } other && MostCells(other, RecordingFiles.HasDataExtension))
        {
            return null;
        }

        return ColumnRoles.First(texts, column => MostCells(column, RecordingFiles.HasDataExtension))
            ?? (
                isManifest && roles.File is null
                    ? ColumnRoles.First(free, column => MostCells(column, files.Has))
                    : null
            );
    }

    /// <summary>
    /// The column of a list of files that holds a few repeated values: one with the name of a class, or else the one
    /// with the fewest values. Null if a heading names the labels, or if no column stands out.
    /// </summary>
    public static int? FindLabels(LabelledTable table)
    {
        ColumnRoles roles = table.Roles;
        if (
            roles.Label is not null
            || roles.File is not { } file
            || !table.FirstCells(file).Any(RecordingFiles.HasDataExtension)
        )
        {
            return null;
        }

        var candidates = new List<(int Column, string[] Values)>();
        foreach (int column in roles.Values.Where(column => MayHoldLabels(table, column)))
        {
            string[] cells = [.. table.Cells(column)];
            string[] values = [.. cells.Distinct(StringComparer.OrdinalIgnoreCase)];
            bool repeats = values.Length is > 1 and <= MaxGuessedClasses && 2 * values.Length <= cells.Length;
            if (repeats && !values.Contains("") && !FolderNames.AreSplits(values))
            {
                candidates.Add((column, values));
            }
        }

        if (candidates.FindIndex(candidate => candidate.Values.Any(ClassLabels.IsKnownClass)) is >= 0 and int known)
        {
            return candidates[known].Column;
        }

        // Beside a heading that Ictus knows, the classes would have one too.
        bool isForeign = !ColumnRoles.NamesFile(roles.Names[file]);
        int fewest = candidates.Count == 0 ? 0 : candidates.Min(candidate => candidate.Values.Length);
        return isForeign && candidates.FindAll(other => other.Values.Length == fewest) is [var only]
            ? only.Column
            : null;
    }

    /// <summary>Whether values repeat as the names of patients do, and are not the classes in other words.</summary>
    public static bool MayBeGroups<T>(IReadOnlyList<T> values, IReadOnlyList<string> labels)
    {
        int distinct = values.Distinct().Count();
        return distinct > 1 && 2 * distinct <= values.Count && !AreLabels(values, labels);
    }

    /// <summary>Whether each class has one value, and each value one class.</summary>
    public static bool AreLabels<T>(IReadOnlyList<T> values, IReadOnlyList<string> labels)
    {
        int pairs = values.Zip(labels).Distinct().Count();
        return pairs > 1 && pairs == values.Distinct().Count() && pairs == labels.Distinct().Count();
    }

    /// <summary>Says that the rows are not grouped, if one of <paramref name="headings"/> may name patients.</summary>
    public static void WarnOfUnusedGroups(string path, IReadOnlyList<string> headings, ReadOptions options)
    {
        if (headings.Count > 0 && options.GroupColumn is null)
        {
            options.WarnOfGuess(
                DiagnosticCodes.GroupColumnUnused,
                path,
                $"{path}: the rows are taken to be of different people, though values repeat in these columns: "
                    + $"{Table.List(headings)} To keep each person in one fold, give {TableMentions.GroupColumn}."
            );
        }
    }

    /// <summary>The headings of those columns of a table that may name patients.</summary>
    public static string[] PossibleGroups(LabelledTable table, IEnumerable<int> columns)
    {
        if (table.Roles.Group is not null || table.LabelColumn is not { } label)
        {
            return [];
        }

        string[] labels = [.. table.Cells(label)];
        bool Fits(int column) => MayHoldLabels(table, column) && MayBeGroups([.. table.Cells(column)], labels);
        return [.. columns.Where(Fits).Select(column => table.Roles.Headings[column])];
    }

    // Names and whole numbers may, unless the heading says that they are something else.
    private static bool MayHoldLabels(LabelledTable table, int column)
    {
        ColumnName name = table.Roles.Names[column];
        if (TableKindDetector.IsMetadata(name) || name.IsUnnamed || FeatureNames.IsMeasure(name))
        {
            return false;
        }

        return table.Kinds[column] == CellKind.Word
            || table
                .FirstCells(column)
                .All(cell => NumberText.TryParse(cell, out double number) && double.IsInteger(number));
    }
}
