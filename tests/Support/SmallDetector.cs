using System.Text.Json.Nodes;
using Ictus.Detection;

namespace Ictus.Testing;

internal static class SmallDetector
{
    /// <summary>The built-in recipe as a user might edit it, so that it trains in a fraction of a second.</summary>
    public static JsonObject Recipe()
    {
        JsonObject json = DetectorRecipe.Named("detector-1").ToJsonObject();
        (json["name"], json["copies"], json["hop"]) = ("small", 24, 2);
        json["method"] = JsonNode.Parse("""{ "name": "ewt", "bands": [4, 8, 20] }""");
        json["features"] = new JsonArray("power", "periodicity", "peak_share", "relative_power");
        json["classifier"] = JsonNode.Parse("""{ "name": "boosting", "trees": 30, "depth": 2, "rate": 0.3 }""");
        return json;
    }

    /// <summary>A recipe of format 2 with small scorers of the given kinds, and no smoothing.</summary>
    public static JsonObject Format2(params string[] scorers)
    {
        JsonObject json = DetectorRecipe.Named("detector-vmd").ToJsonObject();
        json["name"] = "small";
        json["hop"] = 1;
        json["smoothing"] = 0;
        json["habituation"] = 0;
        json["folds"] = 3;
        json["scorers"] = new JsonArray([.. scorers.Select(Scorer)]);
        return json;
    }

    private static JsonNode Scorer(string name)
    {
        const string Trees = """
            "copies": 40, "scale": "none", "classifier": { "name": "boosting", "trees": 30, "depth": 2, "rate": 0.3 }
            """;
        string keys = name switch
        {
            "network" => """
                "lowPass": 25, "microvolts": 20, "widths": [16, 16, 16, 16, 16, 16], "channelWidth": 16,
                "channelTaps": [3], "headWidth": 16, "headTaps": [3], "batches": 60
                """,
            "rhythms" => $$"""
                "method": { "name": "ewt", "bands": [4, 8, 20] }, "features": ["power", "periodicity", "peak_share"],
                "context": 3, "recentPast": 60, "longPast": 600, "caution": 0, {{Trees}}
                """,
            _ => $$"""
                "blocks": [{ "features": ["std", "line_length", "hjorth_complexity"] }],
                "context": 3, "past": 60, "lag": 6, {{Trees}}
                """,
        };
        return JsonNode.Parse($$"""{ "name": "{{name}}", "weight": 1, {{keys}} }""");
    }
}
