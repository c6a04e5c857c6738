namespace Ictus.Evaluation;

/// <summary>One experiment of a paper.</summary>
public sealed class ReproducedTable
{
    internal ReproducedTable(string title, string note, IEnumerable<ReproducedRow> rows)
    {
        Title = title;
        Note = note;
        Rows = [.. rows.Select(row => row with { Note = $"{row.OwnNote} {note}".Trim() })];
    }

    /// <summary>What was measured.</summary>
    public string Title { get; }

    /// <summary>How all of its rows were measured, and why they differ from the paper's.</summary>
    public string Note { get; }

    /// <summary>One for each number.</summary>
    public IReadOnlyList<ReproducedRow> Rows { get; }

    /// <summary>Whether it is an experiment that the paper names as future work.</summary>
    internal bool IsFutureWork { get; private init; }

    internal static ReproducedTable OfFutureWork(string title, string note, IEnumerable<ReproducedRow> rows) =>
        new($"What it leaves for later: {title}", note, rows) { IsFutureWork = true };
}
