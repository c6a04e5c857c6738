using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Datasets;

/// <summary>Decides what the columns and rows of a stored feature table mean, whatever its format.</summary>
internal static class FeatureTableBuilder
{
    private static readonly string[] WindowKeys =
    [
        "window",
        "windowid",
        "windowindex",
        "windowno",
        "epochid",
        "epochindex",
    ];

    /// <summary>The columns that are features. The others are named in a warning, unless they have a role.</summary>
    public static int[] FeatureColumns(
        string path,
        ColumnRoles roles,
        Func<int, bool> isNumeric,
        int? nameColumn,
        ReadOptions options,
        bool needsLabels
    )
    {
        roles.ThrowIfNamedColumnMissing(path, needsLabels);
        if (needsLabels && roles.Label is null)
        {
            throw ColumnRoles.NoLabelError(path, roles.Headings);
        }

        roles.WarnOfOtherGroups(path);
        int[] features = Array.FindAll(roles.Values, column =>
            isNumeric(column) && !roles.Names[column].IsRemark && !IsTime(roles, column)
        );
        string[] ignored =
        [
            .. roles
                .Values.Concat(roles.Ignored)
                .Except(features)
                .Where(column => column != nameColumn && !roles.Names[column].IsUnnamed)
                .Select(column => roles.Headings[column]),
        ];
        if (ignored.Length > 0)
        {
            options.Warn(
                DiagnosticCodes.TableColumnsIgnored,
                path,
                $"{path}: passed over the columns that are not features: {Table.List(ignored)}"
            );
        }

        if (features.Length == 0)
        {
            throw NoFeaturesError(path);
        }

        return features;
    }

    public static InputException NoFeaturesError(string path) =>
        new(DiagnosticCodes.EmptyDataset, path, $"{path} has no column of numbers to take for a feature.");

    /// <summary>
    /// Makes a table to learn from: as <see cref="Build"/>, but without the columns that are ids, times or labels.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="features">The headings of the columns of numbers.</param>
    /// <param name="rows">The rows as they were read.</param>
    /// <param name="possibleGroups">The headings of the columns of text that may name patients.</param>
    /// <param name="options">Where warnings go.</param>
    public static FeatureTable BuildForLearning(
        string path,
        string[] features,
        List<FeatureRow> rows,
        IEnumerable<string> possibleGroups,
        ReadOptions options
    )
    {
        FeatureTable table = Build(path, features, rows, options);
        var ids = new IdColumns(table);
        ids.Warn(path, options);
        if (!rows.Exists(HasGroup))
        {
            ColumnValues.WarnOfUnusedGroups(path, [.. possibleGroups, .. ids.PossibleGroups], options);
        }

        return ids.WithoutThem(path);
    }

    /// <summary>Makes a table of rows as they were read, in which a missing name or group is empty.</summary>
    public static FeatureTable Build(string path, string[] features, List<FeatureRow> rows, ReadOptions options)
    {
        bool hasGroups = rows.Exists(HasGroup);
        if (hasGroups && rows.Find(row => !HasGroup(row)) is { } ungrouped)
        {
            options.Warn(
                DiagnosticCodes.GroupsMissing,
                path,
                $"{path}: some rows have no group, the first being {Table.Quote(ungrouped.Name)}. "
                    + $"The file of each is taken for its group."
            );
        }

        // Windows of one file are alike, so testing on one after training on another would score too high.
        string[] names = [.. rows.Select(row => row.Name).Where(name => name.Length > 0)];
        bool groupsByFile = hasGroups || names.Distinct().Count() < names.Length;

        var labels = new SpellingMerger(path, "label", options);
        var groups = new SpellingMerger(path, "group", options);
        var complete = new List<FeatureRow>(rows.Count);
        foreach (FeatureRow row in rows)
        {
            string name = row.Name.Length > 0 ? row.Name : Invariant($"row {complete.Count + 1}");
            string label = labels.Merge(row.Label);
            string? defaultGroup = groupsByFile ? name : null;
            string? group = HasGroup(row) ? groups.Merge(row.Group!) : defaultGroup;
            complete.Add(row with { Name = name, Label = label, Group = group });
        }

        return new FeatureTable(features, complete, ClassLabels.InOrder(complete.Select(row => row.Label)));
    }

    private static bool HasGroup(FeatureRow row) => !string.IsNullOrEmpty(row.Group);

    // Labels come in runs, so the time of a row would leak its class.
    private static bool IsTime(ColumnRoles roles, int column) =>
        ColumnName.Parse(roles.Headings[column]).IsTime
        || PartColumns.IsStartOrEnd(roles.Names[column])
        || WindowKeys.Contains(roles.Names[column].Key);
}
