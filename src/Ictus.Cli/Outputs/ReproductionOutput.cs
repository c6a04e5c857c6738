using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Evaluation;

namespace Ictus.Cli.Outputs;

/// <summary>A paper's tables for a person and as JSON.</summary>
internal static class ReproductionOutput
{
    private const int LineWidth = 120;

    public static JsonObject ToJson(ReproductionResult result) =>
        new()
        {
            ["paper"] = result.Paper,
            ["citation"] = result.Citation,
            ["rows"] = Json.List(
                result.Tables.SelectMany(table => table.Rows, (table, row) => (table.Title, Row: row)),
                pair => new JsonObject
                {
                    ["table"] = pair.Title,
                    ["name"] = pair.Row.Name,
                    ["published"] = Json.Number(pair.Row.Published),
                    ["measured"] = Json.Number(pair.Row.Measured),
                    ["note"] = pair.Row.Note,
                }
            ),
        };

    public static void Say(CommandContext context, ReproductionResult result)
    {
        SayWrapped(context, result.Citation);
        context.Say("Each cell is our value, with the published one in brackets where there is one.");
        foreach (ReproducedTable table in result.Tables)
        {
            context.Say();
            context.Say(table.Title);
            foreach (TextTable grid in Grids(table))
            {
                context.Say();
                context.Say(grid);
            }

            context.Say();
            SayWrapped(context, table.Note);
            IEnumerable<ReproducedRow> withNotes = table.Rows.Where(row => row.OwnNote.Length > 0);
            foreach (IGrouping<string, ReproducedRow> noted in withNotes.GroupBy(row => row.OwnNote))
            {
                SayWrapped(context, $"- {string.Join(", ", noted.Select(row => row.Line).Distinct())}: {noted.Key}");
            }
        }
    }

    /// <summary>The table as one grid, or as several if it has too many columns for a terminal.</summary>
    private static IEnumerable<TextTable> Grids(ReproducedTable table)
    {
        string[] headings = [.. table.Rows.Select(row => row.Column).Distinct()];
        foreach (string[] columns in headings.Chunk(headings.Length > 5 ? 3 : 5))
        {
            var grid = new TextTable(["", .. columns]);
            foreach (IGrouping<string, ReproducedRow> line in table.Rows.GroupBy(row => row.Line))
            {
                grid.Add([
                    line.Key,
                    .. columns.Select(column => Cell(line.FirstOrDefault(row => row.Column == column))),
                ]);
            }

            yield return grid;
        }
    }

    private static string Cell(ReproducedRow? row)
    {
        if (row is null)
        {
            return "";
        }

        string measured = row.Format(row.Measured);
        return row.Published is null ? measured : $"{measured} ({row.Format(row.Published)})";
    }

    private static void SayWrapped(CommandContext context, string text)
    {
        while (text.Length > LineWidth)
        {
            int space = text.LastIndexOf(' ', LineWidth);
            if (space <= 0)
            {
                break;
            }

            context.Say(text[..space]);
            text = text[(space + 1)..];
        }

        context.Say(text);
    }
}
