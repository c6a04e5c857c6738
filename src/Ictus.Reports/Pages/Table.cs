namespace Ictus.Reports.Pages;

/// <summary>A table of a page. On a narrow screen it scrolls sideways by itself.</summary>
internal sealed class Table(params IReadOnlyList<string> headings)
{
    private readonly List<Markup[]> rows = [];

    /// <summary>The columns that hold words. The others hold numbers, and are aligned right.</summary>
    public IReadOnlyList<int> TextColumns { get; init; } = [0];

    /// <summary>Rows beyond these are only counted.</summary>
    public int MaxRows { get; init; } = 2000;

    public void Add(params IEnumerable<string> cells) => Add(cells.Select(Markup (cell) => $"{cell}"));

    public void Add(IEnumerable<Markup> cells) => rows.Add([.. cells]);

    public Markup ToMarkup()
    {
        string Kind(int column) => TextColumns.Contains(column) ? "text" : "number";
        Markup Row(Markup[] cells) =>
            $"<tr>{cells.Select(Markup (cell, column) => $"<td class=\"{Kind(column)}\">{cell}</td>")}</tr>\n";

        if (rows.Count == 0)
        {
            return new Markup();
        }

        Markup head = $"{headings.Select(Markup (heading, column) => $"<th class=\"{Kind(column)}\">{heading}</th>")}";
        IEnumerable<Markup> body = rows.Take(MaxRows).Select(Row);
        Markup table =
            $"<div class=\"table\"><table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>";
        if (rows.Count > MaxRows)
        {
            table.Add($"<p>These are the first {MaxRows:N0} of {rows.Count:N0} rows.</p>");
        }

        return table;
    }
}
