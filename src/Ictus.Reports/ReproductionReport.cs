using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Reports.Drawing;
using Ictus.Reports.Pages;
using Ictus.Reports.Papers;

namespace Ictus.Reports;

/// <summary>A paper's tables beside ours, and our version of its figures.</summary>
/// <param name="data">The name or path of the data set, for the title.</param>
/// <param name="result">The reproduction.</param>
public sealed class ReproductionReport(string data, ReproductionResult result) : Report
{
    /// <summary>So many pairs of columns fit across a screen. A wider table is cut into several.</summary>
    private const int MaxColumns = 5;

    internal override Figure MainFigure(RunOptions run) => PaperFigures.Of(result, run).Main;

    internal override Page Compose(RunOptions run)
    {
        IEnumerable<string> recipes = Recipe.BuiltInNames.Where(name =>
            name.StartsWith(result.Paper, StringComparison.Ordinal)
        );
        var page = new Page($"Reproducing {result.Paper} on {Wording.FileName(data)}", $"{result.Citation}.")
        {
            Recipe = new JsonArray([.. recipes.Select(name => JsonNode.Parse(Recipe.BuiltIn(name).ToJson()))]),
        };
        EvaluationSections.AddCaveats(page, result.Caveats);
        page.Heading("The paper's numbers beside ours");
        foreach (ReproducedTable table in result.Tables)
        {
            page.Add($"<h3>{table.Title}</h3>");
            foreach (string[] columns in table.Rows.Select(row => row.Column).Distinct().Chunk(MaxColumns))
            {
                page.Add(Grid([.. table.Rows.Where(row => columns.Contains(row.Column))]));
            }

            IEnumerable<ReproducedRow> withNotes = table.Rows.Where(row => row.OwnNote.Length > 0);
            foreach (IGrouping<string, string> note in withNotes.GroupBy(row => row.OwnNote, row => row.Line))
            {
                page.Note($"{string.Join(", ", note.Distinct())}: {note.Key}");
            }

            page.Note(table.Note);
        }

        page.Heading("Our version of its figures");
        page.Add(PaperFigures.Of(result, run).All);
        return page;
    }

    /// <summary>A column for which the paper has numbers becomes two.</summary>
    private static Table Grid(ReproducedRow[] rows)
    {
        var columns = new List<GridColumn>();
        foreach (IGrouping<string, ReproducedRow> column in rows.GroupBy(row => row.Column))
        {
            if (column.Any(row => row.Published is not null))
            {
                columns.Add(new GridColumn(column.Key, "paper", row => row.Published));
            }

            columns.Add(new GridColumn(column.Key, "ours", row => row.Measured));
        }

        var grid = new Table(["", .. columns.Select(column => $"{column.Name}\n{column.Source}")]);
        foreach (IGrouping<string, ReproducedRow> line in rows.GroupBy(row => row.Line))
        {
            grid.Add(columns.Select(column => column.Cell(line)).Prepend(line.Key));
        }

        return grid;
    }

    private sealed record GridColumn(string Name, string Source, Func<ReproducedRow, double?> Value)
    {
        public string Cell(IEnumerable<ReproducedRow> line)
        {
            ReproducedRow? row = line.FirstOrDefault(candidate => candidate.Column == Name);
            return row is not null && Value(row) is { } value ? row.Format(value) : Wording.Undefined;
        }
    }
}
