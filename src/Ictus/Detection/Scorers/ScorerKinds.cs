using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>A kind of scorer: its name in a recipe, and how its part of the recipe is read.</summary>
internal sealed record ScorerKind(string Name, Func<JsonObject, InputSettings, TrainableScorerRecipe> Read)
{
    /// <summary>The keys that it takes from the top of the recipe, unless it has its own.</summary>
    public IReadOnlyList<string> TopKeys { get; init; } = [];
}

/// <summary>The scorers that a recipe of format 2 can list.</summary>
internal static class ScorerKinds
{
    public static IReadOnlyList<ScorerKind> All { get; } =
    [
        new("network", (json, input) => new NetworkRecipe(json, input)),
        // Its keys may stand where format 1 has them, so programs that edit the built-in recipe keep working.
        new("rhythms", (json, input) => new RhythmsRecipe(json, input)) { TopKeys = Format1Recipe.Keys },
        new("features", (json, input) => new FeaturesRecipe(json, input)),
    ];
}
