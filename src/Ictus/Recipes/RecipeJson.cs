using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Learning;
using Ictus.Signals;

namespace Ictus.Recipes;

/// <summary>The recipe file.</summary>
internal static class RecipeJson
{
    /// <summary>The newest format that is read.</summary>
    public const int Format = 2;

    private static readonly string[] Keys =
    [
        "format",
        "name",
        "description",
        "preparation",
        "rate",
        "filter",
        "parts",
        "channels",
        "blocks",
        .. Pipeline.Keys,
    ];

    /// <summary>The oldest format that holds a recipe, so that as many releases as possible can read it.</summary>
    public static int FormatOf(Recipe recipe) =>
        recipe.Preparation.IsEmpty && !recipe.Pipeline.NeedsFormat2 && recipe.Blocks.All(IsInFormat1) ? 1 : 2;

    public static Recipe Read(JsonNode? node, KnownMethods methods)
    {
        if (node is JsonObject other && other.ContainsKey("kind"))
        {
            string problem = other.ContainsKey("recipe")
                ? "This is a trained model, not a recipe."
                : "This is not a recipe for segments: it has a \"kind\".";
            throw new OptionException(DiagnosticCodes.WrongKind, null, problem);
        }

        JsonObject json = JsonValues.ToObject(node, "recipe", Keys);
        var defaults = new Recipe();
        var recipe = new Recipe
        {
            Name = ValueOr(json, "name", defaults.Name),
            Description = ValueOr(json, "description", defaults.Description),
            Preparation = Preparation.FromJson(json["preparation"]),
            RateHz = ValueOr(json, "rate", defaults.RateHz),
            Filter = json["filter"] is { } filter ? ReadFilter(filter) : null,
            Parts = ValueOr(json, "parts", defaults.Parts),
            Channels = ValueOr(json, "channels", defaults.Channels),
            Blocks = [.. Items(json, "blocks").Select(block => ReadBlock(block, methods))],
            Pipeline = Pipeline.FromJsonWithBlocks(json),
        };
        recipe.Validate();
        return recipe;
    }

    public static JsonObject Write(Recipe recipe)
    {
        JsonObject json = WithoutNulls(
            ("format", FormatOf(recipe)),
            ("name", recipe.Name),
            ("description", recipe.Description.Length > 0 ? recipe.Description : null),
            ("preparation", recipe.Preparation.IsEmpty ? null : recipe.Preparation.ToJsonObject()),
            ("rate", recipe.RateHz),
            ("filter", recipe.Filter is { } filter ? WriteFilter(filter) : null),
            ("parts", recipe.Parts),
            ("channels", JsonValues.NameOf(recipe.Channels)),
            ("blocks", new JsonArray([.. recipe.Blocks.Select(WriteBlock)]))
        );
        recipe.Pipeline.WriteTo(json);
        return json;
    }

    private static bool IsInFormat1(FeatureBlock block) =>
        block.ColumnPrefix.Length == 0
        && (block.Method is null || Decomposers.IsInFormat1(block.Method))
        && block.Features.All(FeatureCatalogue.IsInFormat1);

    private static Prefilter ReadFilter(JsonNode node)
    {
        JsonObject json = JsonValues.ToObject(node, "filter", "highPass", "lowPass", "order", "zeroPhase");
        var defaults = new Prefilter();
        return new Prefilter
        {
            HighPassHz = ValueOr(json, "highPass", defaults.HighPassHz),
            LowPassHz = ValueOr(json, "lowPass", defaults.LowPassHz),
            Order = ValueOr(json, "order", defaults.Order),
            ZeroPhase = ValueOr(json, "zeroPhase", defaults.ZeroPhase),
        };
    }

    private static JsonObject WriteFilter(Prefilter filter) =>
        WithoutNulls(
            ("highPass", filter.HighPassHz),
            ("lowPass", filter.LowPassHz),
            ("order", filter.Order),
            ("zeroPhase", filter.ZeroPhase)
        );

    private static FeatureBlock ReadBlock(JsonNode? node, KnownMethods methods)
    {
        JsonObject json = JsonValues.ToObject(node, "block", "method", "residue", "prefix", "features");
        return new FeatureBlock(
            json["method"] is { } method ? methods.Decompositions.Parse(method) : null,
            [.. Items(json, "features").Select(methods.Features.Parse)]
        )
        {
            IncludesResidue = ValueOr(json, "residue", false),
            ColumnPrefix = ValueOr(json, "prefix", ""),
        };
    }

    private static JsonObject WriteBlock(FeatureBlock block) =>
        WithoutNulls(
            ("method", block.Method?.ToJson()),
            ("residue", block.IncludesResidue ? true : null),
            ("prefix", block.ColumnPrefix.Length > 0 ? block.ColumnPrefix : null),
            ("features", new JsonArray([.. block.Features.Select(feature => feature.ToJson())]))
        );

    private static T ValueOr<T>(JsonObject json, string key, T absent) =>
        json[key] is { } value ? JsonValues.To<T>(value, key) : absent;

    private static JsonArray Items(JsonObject json, string key) =>
        json[key] switch
        {
            null => [],
            JsonArray items => items,
            var other => throw JsonValues.WrongType(other, key, "a list in square brackets"),
        };

    private static JsonObject WithoutNulls(params (string Key, JsonNode? Value)[] members) =>
        new(
            members
                .Where(member => member.Value is not null)
                .Select(member => KeyValuePair.Create(member.Key, member.Value))
        );
}
