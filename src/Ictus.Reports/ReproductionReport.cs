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
    private const int MostColumns = 5;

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
        page.Heading("The paper's numbers beside ours");
        foreach (ReproducedTable table in result.Tables)
        {
            page.Add($"<h3>{table.Title}</h3>");
            foreach (string[] columns in table.Rows.Select(row => row.Column).Distinct().Chunk(MostColumns))
            {
                page.Add(Grid([.. table.Rows.Where(row => columns.Contains(row.Column))]));
            }

            foreach (
                IGrouping<string, string> note in table
                    .Rows.Where(row => row.OwnNote.Length > 0)
                    .GroupBy(row => row.OwnNote, row => row.Line)
            )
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
        (string Heading, string Column, Func<ReproducedRow, double?> Value)[] columns =
        [
            .. rows.GroupBy(row => row.Column)
                .SelectMany(
                    IEnumerable<(string, string, Func<ReproducedRow, double?>)> (column) =>
                        column.Any(row => row.Published is not null)
                            ?
                            [
                                ($"{column.Key}\npaper", column.Key, row => row.Published),
                                ($"{column.Key}\nours", column.Key, row => row.Measured),
                            ]
                            : [($"{column.Key}\nours", column.Key, row => row.Measured)]
                ),
        ];
        var grid = new Table(["", .. columns.Select(column => column.Heading)]);
        foreach (IGrouping<string, ReproducedRow> line in rows.GroupBy(row => row.Line))
        {
            grid.Add(
                columns
                    .Select(column =>
                        line.FirstOrDefault(row => row.Column == column.Column) is { } row
                        && column.Value(row) is { } value
                            ? row.Show(value)
                            : Wording.Undefined
                    )
                    .Prepend(line.Key)
            );
        }

        return grid;
    }
}
