namespace Ictus.Signals;

/// <summary>
/// A feature table whose rows are computed as they are read, so that it need not fit in memory. It can be read once.
/// </summary>
public sealed class LazyFeatureTable : IDisposable
{
    private readonly IEnumerator<FeatureRow> rows;
    private bool hasUnreadRow;

    /// <summary>Takes the first row, and leaves the others until they are read.</summary>
    /// <param name="columns">The names of the features.</param>
    /// <param name="rows">Rows with one value for each column.</param>
    public LazyFeatureTable(IReadOnlyList<string> columns, IEnumerable<FeatureRow> rows)
        : this(() => columns, rows, example: null) { }

    /// <param name="columns">Gives the names of the features, which may be known only once there is a row.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="example">Tells whether the table has groups and windows, if it has no row.</param>
    internal LazyFeatureTable(Func<IReadOnlyList<string>> columns, IEnumerable<FeatureRow> rows, FeatureRow? example)
    {
        this.rows = rows.GetEnumerator();
        hasUnreadRow = this.rows.MoveNext();
        FeatureRow? first = hasUnreadRow ? this.rows.Current : example;
        Columns = columns();
        HasGroups = first?.Group is not null;
        HasWindows = first?.Window is not null;
    }

    /// <summary>The names of the features; empty if no segment of the input could be used.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>How many rows have been read so far.</summary>
    public long RowsRead { get; private set; }

    internal bool HasGroups { get; }

    internal bool HasWindows { get; }

    /// <summary>The rows that have not been read yet.</summary>
    public IEnumerable<FeatureRow> Read()
    {
        while (hasUnreadRow || rows.MoveNext())
        {
            hasUnreadRow = false;
            RowsRead++;
            yield return rows.Current;
        }
    }

    /// <summary>Reads the rows into memory.</summary>
    public FeatureTable ToTable() => new(Columns, [.. Read()]);

    /// <summary>Closes the recording that is being read, if any.</summary>
    public void Dispose()
    {
        hasUnreadRow = false;
        rows.Dispose();
    }

    /// <summary>The rows, each checked to fit under the headings that the first one gives a file.</summary>
    internal IEnumerable<FeatureRow> ReadAlike()
    {
        string? firstName = null;
        foreach (FeatureRow row in Read())
        {
            firstName ??= row.Name;
            row.CheckWidth(Columns.Count);
            if ((row.Group is not null && !HasGroups) || (row.Window is not null && !HasWindows))
            {
                throw new InputException(
                    DiagnosticCodes.InvalidValue,
                    row.Name,
                    $"{row.Name} has a group or a window, but {firstName} has none, so they cannot share a table. "
                        + $"Write them one at a time."
                );
            }

            yield return row;
        }
    }
}
