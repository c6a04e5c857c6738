using System.Text.Json.Nodes;
using Ictus.Cli.Shell;
using Ictus.Features;
using Ictus.Signals;

namespace Ictus.Cli.Outputs;

/// <summary>Features and their definitions, on standard output.</summary>
internal static class FeatureOutput
{
    public static void ShowCatalogue(CommandContext context)
    {
        var table = new TextTable("Feature", "Definition");
        foreach (Feature feature in Feature.All)
        {
            table.Add(feature.Name, feature.Summary);
            foreach (MethodOption option in feature.GetOptions().Where(option => option.Key != "log"))
            {
                table.Add($"  :{option.Key}={option.Value?.ToString() ?? "…"}", $"  {option.Help}");
            }
        }

        context.Say(table);
        context.Say();
        context.Say(
            "Options follow the name, as in band_power:low=8:high=13. Any feature takes :log for its natural logarithm."
        );
        context.Answer(() => new JsonObject { ["features"] = Json.List(Feature.All, DefinitionToJson) });
    }

    /// <summary>Prints the table, or nothing if it has no rows.</summary>
    public static void Show(CommandContext context, FeatureTable features)
    {
        if (features.Rows.Count == 0)
        {
            return;
        }

        // One row is far wider than a terminal, so it is shown as a list.
        context.Say(features.Rows.Count == 1 ? AsList(features.Columns, features.Rows[0]) : AsRows(features));
        context.Answer(() =>
            new JsonObject
            {
                ["columns"] = Json.List(features.Columns),
                ["rowCount"] = features.Rows.Count,
                ["rows"] = Json.List(features.Rows, RowToJson),
            }
        );
    }

    private static TextTable AsList(IReadOnlyList<string> columns, FeatureRow row)
    {
        var table = new TextTable("Feature", "Value");
        foreach ((string column, string cell) in columns.Zip(Cells(row)))
        {
            table.Add(column, cell);
        }

        return table;
    }

    private static TextTable AsRows(FeatureTable features)
    {
        var table = new TextTable(["file", "label", .. features.Columns]);
        foreach (FeatureRow row in features.Rows)
        {
            string place = row.Window is { } window ? Invariant($"{row.Name} at {window.StartSeconds} s") : row.Name;
            table.Add([place, row.Label, .. Cells(row)]);
        }

        return table;
    }

    private static IEnumerable<string> Cells(FeatureRow row) =>
        row.Values.ToArray().Select(value => TextTable.Number(value));

    private static JsonObject DefinitionToJson(Feature feature) =>
        new()
        {
            ["name"] = feature.Name,
            ["definition"] = feature.Summary,
            ["options"] = new JsonObject(feature.GetOptions().Select(o => KeyValuePair.Create(o.Key, o.Value))),
        };

    private static JsonObject RowToJson(FeatureRow row) =>
        new()
        {
            ["file"] = row.Name,
            ["label"] = row.Label.Length > 0 ? row.Label : null,
            ["start"] = row.Window?.StartSeconds,
            ["end"] = row.Window?.EndSeconds,
            ["values"] = Json.List(row.Values.ToArray(), value => Json.Number(value)),
        };
}
