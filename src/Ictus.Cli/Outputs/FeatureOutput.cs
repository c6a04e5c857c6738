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
            foreach (Setting setting in feature.Settings.Where(setting => setting.Key != "log"))
            {
                table.Add($"  :{setting.Key}={setting.Read(feature)?.ToString() ?? "…"}", $"  {setting.Help}");
            }
        }

        context.Say(table);
        context.Say();
        context.Say(
            "Options follow the name, as in band_power:low=8:high=13. Any feature takes :log for its natural logarithm."
        );
        context.Answer(() => new JsonObject { ["features"] = Json.List(Feature.All, feature => new JsonObject
                {
                    ["name"] = feature.Name,
                    ["definition"] = feature.Summary,
                    ["options"] = new JsonObject(
                        feature.Settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Read(feature)))
                    ),
                }) });
    }

    /// <summary>One row is shown as a list, since it is far wider than a terminal.</summary>
    public static void Say(CommandContext context, FeatureTable features)
    {
        static IEnumerable<string> Cells(FeatureRow row) =>
            row.Values.ToArray().Select(value => TextTable.Number(value));
        static string Place(FeatureRow row) =>
            row.Window is { } window ? Invariant($"{row.Name} at {window.StartSeconds} s") : row.Name;
        IEnumerable<string[]> lines = features.Rows is [var only]
            ? features.Columns.Zip(Cells(only), (column, cell) => new[] { column, cell })
            : features.Rows.Select(row => (string[])[Place(row), row.Label, .. Cells(row)]);
        var table = new TextTable(
            features.Rows.Count == 1 ? ["Feature", "Value"] : ["file", "label", .. features.Columns]
        );
        foreach (string[] line in lines)
        {
            table.Add(line);
        }

        context.Say(table);
    }

    public static JsonArray ToJson(IEnumerable<FeatureRow> rows) => Json.List(rows, row => new JsonObject
        {
            ["file"] = row.Name,
            ["label"] = row.Label.Length > 0 ? row.Label : null,
            ["start"] = row.Window?.StartSeconds,
            ["end"] = row.Window?.EndSeconds,
            ["values"] = Json.List(row.Values.ToArray(), value => Json.Number(value)),
        });
}
