namespace Ictus.Signals;

/// <summary>Features by segment or window.</summary>
public sealed class FeatureTable
{
    /// <summary>Collects rows.</summary>
    /// <param name="columns">The names of the features.</param>
    /// <param name="rows">Rows with one value for each column.</param>
    /// <param name="classes">The order of the classes; by default, the order in which they first appear.</param>
    public FeatureTable(
        IReadOnlyList<string> columns,
        IReadOnlyList<FeatureRow> rows,
        IReadOnlyList<string>? classes = null
    )
    {
        foreach (FeatureRow row in rows)
        {
            row.CheckWidth(columns.Count);
        }

        Columns = columns;
        Rows = rows;
        Classes = classes ?? [.. rows.Select(row => row.Label).Distinct()];
    }

    /// <summary>The names of the features.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>One row for each segment or window.</summary>
    public IReadOnlyList<FeatureRow> Rows { get; }

    /// <summary>The classes. Of two, the last is the positive one.</summary>
    public IReadOnlyList<string> Classes { get; }

    /// <inheritdoc cref="Dataset.WithClasses"/>
    public FeatureTable WithClasses(params string[] classes)
    {
        var choice = new ClassChoice(Classes, classes);
        IEnumerable<FeatureRow> kept = Rows.Where(row => choice.Keeps(row.Label));
        FeatureRow[] renamed = [.. kept.Select(row => row with { Label = choice.Rename(row.Label) })];
        return new FeatureTable(Columns, renamed, choice.Classes);
    }
}
