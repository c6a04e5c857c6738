using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Recipes;

/// <summary>The recipe file.</summary>
internal static class RecipeJson
{
    public const int Format = 1;

    private static readonly string[] Keys =
    [
        "format",
        "name",
        "description",
        "rate",
        "filter",
        "parts",
        "channels",
        "blocks",
        .. Pipeline.Keys,
    ];

    public static Recipe Read(JsonNode? node, KnownMethods methods)
    {
        if (node is JsonObject other && other.ContainsKey("kind"))
        {
            throw new OptionException(
                other.ContainsKey("recipe")
                    ? "This is a trained model, not a recipe."
                    : "This is not a recipe for segments: it has a \"kind\"."
            );
        }

        JsonObject json = JsonValues.ToObject(node, "recipe", Keys);
        var defaults = new Recipe();
        var recipe = new Recipe
        {
            Name = Value(json, "name", defaults.Name),
            Description = Value(json, "description", defaults.Description),
            RateHz = Value(json, "rate", defaults.RateHz),
            Filter = json["filter"] is { } filter ? ReadFilter(filter) : null,
            Parts = Value(json, "parts", defaults.Parts),
            Channels = Value(json, "channels", defaults.Channels),
            Blocks = [.. Items(json, "blocks").Select(block => ReadBlock(block, methods))],
            Pipeline = Pipeline.FromJson(json),
        };
        recipe.Validate();
        return recipe;
    }

    public static JsonObject Write(Recipe recipe)
    {
        JsonObject json = Present(
            ("format", Format),
            ("name", recipe.Name),
            ("description", recipe.Description.Length > 0 ? recipe.Description : null),
            ("rate", recipe.RateHz),
            ("filter", recipe.Filter is { } filter ? WriteFilter(filter) : null),
            ("parts", recipe.Parts),
            ("channels", JsonValues.NameOf(recipe.Channels)),
            ("blocks", new JsonArray([.. recipe.Blocks.Select(WriteBlock)]))
        );
        recipe.Pipeline.WriteTo(json);
        return json;
    }

    private static Prefilter ReadFilter(JsonNode node)
    {
        JsonObject json = JsonValues.ToObject(node, "filter", "highPass", "lowPass", "order", "zeroPhase");
        var defaults = new Prefilter();
        return new Prefilter
        {
            HighPassHz = Value(json, "highPass", defaults.HighPassHz),
            LowPassHz = Value(json, "lowPass", defaults.LowPassHz),
            Order = Value(json, "order", defaults.Order),
            ZeroPhase = Value(json, "zeroPhase", defaults.ZeroPhase),
        };
    }

    private static JsonObject WriteFilter(Prefilter filter) =>
        Present(
            ("highPass", filter.HighPassHz),
            ("lowPass", filter.LowPassHz),
            ("order", filter.Order),
            ("zeroPhase", filter.ZeroPhase)
        );

    private static FeatureBlock ReadBlock(JsonNode? node, KnownMethods methods)
    {
        JsonObject json = JsonValues.ToObject(node, "block", "method", "residue", "features");
        return new FeatureBlock(
            json["method"] is { } method ? methods.Decompositions.Parse(method) : null,
            [.. Items(json, "features").Select(methods.Features.Parse)]
        )
        {
            IncludesResidue = Value(json, "residue", false),
        };
    }

    private static JsonObject WriteBlock(FeatureBlock block) =>
        Present(
            ("method", block.Method?.ToJson()),
            ("residue", block.IncludesResidue ? true : null),
            ("features", new JsonArray([.. block.Features.Select(feature => feature.ToJson())]))
        );

    private static T Value<T>(JsonObject json, string key, T absent) =>
        json[key] is { } value ? JsonValues.To<T>(value, key) : absent;

    private static JsonArray Items(JsonObject json, string key) =>
        json[key] is not { } value
            ? []
            : value as JsonArray
                ?? throw new OptionException(
                    $"\"{key}\" must be a list in square brackets, but is {JsonValues.Show(value)}."
                );

    private static JsonObject Present(params (string Key, JsonNode? Value)[] members) =>
        new(
            members
                .Where(member => member.Value is not null)
                .Select(member => KeyValuePair.Create(member.Key, member.Value))
        );
}
