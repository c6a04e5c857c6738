using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Signals;

/// <summary>A <see cref="Preparation"/> as recipes and models store it.</summary>
internal static class PreparationJson
{
    public static Preparation Read(JsonNode node)
    {
        JsonObject json = JsonValues.ToObject(node, "preparation", "unit", "exclude", "montage", "notch", "band");
        JsonNode?[] edges = json["band"] is { } band ? Edges(band) : [null, null];
        double? highPassHz = JsonValues.To<double?>(edges[0], "band");
        var preparation = new Preparation
        {
            Unit = json["unit"] is { } unit ? ReadUnit(unit) : null,
            Exclude = json["exclude"] is { } names ? JsonValues.To<IReadOnlyList<string>>(names, "exclude") : [],
            Montage = JsonValues.To<MontageKind?>(json["montage"], "montage"),
            NotchHz = JsonValues.To<double?>(json["notch"], "notch"),
            HighPassHz = highPassHz == 0 ? null : highPassHz,
            LowPassHz = JsonValues.To<double?>(edges[1], "band"),
        };
        preparation.Validate();
        return preparation;
    }

    public static JsonObject Write(Preparation preparation)
    {
        var json = new JsonObject();
        if (preparation.Unit is { } unit)
        {
            json["unit"] = unit.Symbol();
        }

        if (preparation.Exclude.Count > 0)
        {
            json["exclude"] = JsonValues.From(preparation.Exclude);
        }

        if (preparation.Montage is { } montage)
        {
            json["montage"] = JsonValues.NameOf(montage);
        }

        if (preparation.NotchHz is { } notchHz)
        {
            json["notch"] = notchHz;
        }

        if (preparation.HasBand)
        {
            json["band"] = new JsonArray(preparation.HighPassHz, preparation.LowPassHz);
        }

        return json;
    }

    private static VoltageUnit ReadUnit(JsonNode value) =>
        VoltageUnits.Parse(JsonValues.ToText(value, "unit"))
        ?? throw JsonValues.WrongType(value, "unit", "V, mV, uV or nV");

    /// <summary>The two edges of <c>[1, 30]</c> or <c>"1:30"</c>. One that is left open is null.</summary>
    private static JsonNode?[] Edges(JsonNode band)
    {
        JsonNode?[] edges = band is JsonArray list ? [.. list] : [];
        if (band.GetValueKind() == JsonValueKind.String)
        {
            string[] parts = band.GetValue<string>().Split(':', StringSplitOptions.TrimEntries);
            edges = [.. parts.Select(part => part.Length == 0 ? null : JsonValue.Create(part))];
        }

        if (edges.Length != 2 || edges.All(edge => edge is null))
        {
            throw JsonValues.WrongType(band, "band", "a lower and an upper edge in Hz, such as \"0.5:40\"");
        }

        return edges;
    }
}
