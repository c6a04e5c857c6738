using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The columns of a stored feature table, whatever its format.</summary>
internal sealed class FeatureLayout(IReadOnlyList<string> features, bool hasGroups, bool hasWindows)
{
    public IReadOnlyList<string> TextColumns { get; } = hasGroups ? ["file", "label", "group"] : ["file", "label"];

    public IReadOnlyList<string> NumberColumns { get; } = hasWindows ? ["start", "end", .. features] : features;

    public static FeatureLayout Of(FeatureTable table) =>
        new(table.Columns, table.Rows.Any(row => row.Group is not null), table.Rows.Any(row => row.Window is not null));

    /// <summary>Gives <paramref name="write"/> the layout of the first row, or else of <paramref name="like"/>, and all the rows, which are enumerated once.</summary>
    public static void Stream(
        IReadOnlyList<string> features,
        IEnumerable<FeatureRow> rows,
        FeatureRow? like,
        Action<FeatureLayout, IEnumerable<FeatureRow>> write
    )
    {
        using IEnumerator<FeatureRow> next = rows.GetEnumerator();
        FeatureRow? first = next.MoveNext() ? next.Current : null;
        write(
            new FeatureLayout(features, (first ?? like)?.Group is not null, (first ?? like)?.Window is not null),
            All()
        );

        IEnumerable<FeatureRow> All()
        {
            for (FeatureRow? row = first; row is not null; row = next.MoveNext() ? next.Current : null)
            {
                yield return row.Values.Length != features.Count
                    ? throw new InputException(
                        Invariant(
                            $"{row.Name} has {row.Values.Length} features, but the table has {features.Count} columns."
                        )
                    )
                : (row.Group is not null && first?.Group is null) || (row.Window is not null && first?.Window is null)
                    ? throw new InputException(
                        $"{row.Name} has a group or a window, but {first?.Name} has none, so they cannot share a table. Write them one at a time."
                    )
                : row;
            }
        }
    }

    /// <summary>The cell of a row in one of <see cref="TextColumns"/>.</summary>
    public static string TextOf(FeatureRow row, int column) =>
        column switch
        {
            0 => row.Name,
            1 => row.Label,
            _ => row.Group ?? "",
        };

    /// <summary>The columns of a stored table that are features. The others are named in a warning unless their role is plain.</summary>
    public static int[] Features(
        string path,
        ColumnRoles roles,
        Func<int, bool> isNumeric,
        int? nameColumn,
        ReadOptions options,
        bool needsLabel
    )
    {
        if (needsLabel && roles.Label is null)
        {
            throw LabelledTable.NoLabel(path, roles.Headings);
        }

        // Labels come in runs, so the time of a row would give its class away.
        bool TellsWhen(int column) =>
            ColumnName.Parse(roles.Headings[column]).IsTime
            || PartColumns.IsStartOrEnd(roles.Names[column])
            || roles.Names[column].Key
                is "window"
                    or "windowid"
                    or "windowindex"
                    or "windowno"
                    or "epochid"
                    or "epochindex";
        roles.WarnOfOtherGroups(path, options);
        int[] columns =
        [
            .. roles.Values.Where(column => isNumeric(column) && !roles.Names[column].IsRemark && !TellsWhen(column)),
        ];
        string[] others =
        [
            .. roles
                .Values.Concat(roles.Spare)
                .Except(columns)
                .Where(column => column != nameColumn && !roles.Names[column].IsUnnamed)
                .Select(column => roles.Headings[column]),
        ];
        if (others.Length > 0)
        {
            options.Warn($"{path}: passed over the columns that are not features: {Table.List(others)}");
        }

        return columns.Length > 0
            ? columns
            : throw new InputException($"{path} has no column of numbers to take for a feature.");
    }

    /// <summary>Makes a table of rows as they were read, in which a name or group that is lacking is empty.</summary>
    public static FeatureTable Assemble(string path, string[] features, List<FeatureRow> rows, ReadOptions options)
    {
        // Windows of one file overlap or follow each other, so a test on one after training on another would flatter.
        string[] names = [.. rows.Select(row => row.Name).Where(name => name.Length > 0)];
        bool sharesFiles = names.Distinct().Count() < names.Length,
            hasGroups = rows.Exists(row => row.Group is { Length: > 0 });
        if (hasGroups && rows.Find(row => row.Group is not { Length: > 0 }) is { } loose)
        {
            options.Warn(
                $"{path}: some rows have no group, the first being {Table.Quote(loose.Name)}. The file of each is taken for its group."
            );
        }

        (Func<string, string> label, Func<string, string> group) = (
            Labels.Unifier(path, "label", options),
            Labels.Unifier(path, "group", options)
        );
        FeatureRow[] tidy =
        [
            .. rows.Select(
                (row, i) =>
                {
                    string name = row.Name.Length > 0 ? row.Name : Invariant($"row {i + 1}");
                    return row with
                    {
                        Name = name,
                        Label = label(row.Label),
                        Group =
                            row.Group is { Length: > 0 } given ? group(given)
                            : hasGroups || sharesFiles ? name
                            : null,
                    };
                }
            ),
        ];
        return new FeatureTable(features, tidy, Labels.InOrder(tidy.Select(row => row.Label)));
    }

    /// <summary>The cell of a row in one of <see cref="NumberColumns"/>.</summary>
    public double NumberOf(FeatureRow row, int column) =>
        !hasWindows
            ? row.Values.Span[column]
            : column switch
            {
                0 => row.Window?.StartSeconds,
                1 => row.Window?.EndSeconds,
                _ => row.Values.Span[column - 2],
            } ?? double.NaN;
}
