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
}
