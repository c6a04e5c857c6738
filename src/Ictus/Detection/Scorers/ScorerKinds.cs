using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>A kind of scorer: its name in a recipe, and how its part of the recipe is read.</summary>
internal sealed record ScorerKind(string Name, Func<JsonObject, InputSettings, TrainableScorerRecipe> Read);

/// <summary>The scorers that a recipe of format 2 can list.</summary>
internal static class ScorerKinds
{
    public static IReadOnlyList<ScorerKind> All { get; } =
    [
        new("network", (json, input) => new NetworkRecipe(json, input)),
        new("rhythms", (json, input) => new RhythmsRecipe(json, input)),
        new("features", (json, input) => new FeaturesRecipe(json, input)),
    ];
}
