using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Learning;

namespace Ictus.Recipes;

/// <summary>Says in one line what a recipe does, as far as its name does not.</summary>
internal static class RecipeTitle
{
    private const int MaxListedFeatures = 4;

    private static readonly string[] KeysOfNoStep = ["format", "name", "description"];

    /// <summary>The name, and the steps that differ from the built-in recipe of that name or from a bare one.</summary>
    public static string Of(Recipe recipe)
    {
        bool hasBuiltInName = Recipe.BuiltInNames.Contains(recipe.Name);
        JsonObject usual = RecipeJson.Write(hasBuiltInName ? Recipe.BuiltIn(recipe.Name) : new Recipe());
        JsonObject own = RecipeJson.Write(recipe);
        List<string> changed =
        [
            .. own.Concat(usual)
                .Select(pair => pair.Key)
                .Except(KeysOfNoStep)
                .Where(key => !JsonNode.DeepEquals(own[key], usual[key])),
        ];
        if (changed.Contains("blocks"))
        {
            // The features come first, and their description has the rate. A table has had no step before them.
            changed.RemoveAll(key => key is "blocks" or "rate");
            changed.RemoveAll(key => recipe.Blocks.Count == 0 && !Pipeline.Keys.Contains(key));
            changed.Insert(0, "blocks");
        }

        if (changed.Count == 0)
        {
            return recipe.Name;
        }

        string steps = string.Join("; ", changed.Select(key => Step(recipe, key, own[key])));
        return hasBuiltInName ? $"{recipe.Name} (changed: {steps})" : $"{recipe.Name} ({steps})";
    }

    private static string Step(Recipe recipe, string key, JsonNode? value) =>
        (key, value) switch
        {
            ("blocks", _) => Features(recipe),
            ("tune", null) => "no tuning",
            ("tune", _) => $"tuning {string.Join(", ", recipe.Pipeline.Tune.Keys)}",
            ("select", _) => $"select {MethodText.Of(recipe.Pipeline.Selector)}",
            ("classifier", _) => MethodText.Of(recipe.Pipeline.Classifier),
            (_, null) => $"no {key}",
            (_, JsonObject options) => $"{key} {string.Join(':', options.Select(Option))}",
            _ => $"{key} {MethodText.Value(value)}",
        };

    private static string Option(KeyValuePair<string, JsonNode?> option) =>
        $"{option.Key}={MethodText.Value(option.Value)}";

    private static string Features(Recipe recipe)
    {
        if (recipe.Blocks.Count == 0)
        {
            return "the features of a table";
        }

        string rate = recipe.RateHz is { } rateHz ? Invariant($" at {rateHz} Hz") : "";
        return string.Join(" and ", recipe.Blocks.Select(Block)) + rate;
    }

    private static string Block(FeatureBlock block)
    {
        string features =
            block.Features.Count > MaxListedFeatures
                ? Invariant($"{block.Features.Count} features")
                : string.Join(", ", block.Features.Select(feature => feature.Column));
        string source = block.Method is null ? "the signal" : MethodText.Of(block.Method, Decomposer.All);
        return $"{features} of {source}";
    }
}
