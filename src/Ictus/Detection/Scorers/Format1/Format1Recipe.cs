using System.Text.Json.Nodes;
using Ictus.Learning;

namespace Ictus.Detection;

/// <summary>The one scorer that a recipe of format 1 can have. Its keys stand at the top of the recipe.</summary>
internal sealed class Format1Recipe(JsonObject json, InputSettings input) : ScorerRecipe
{
    public static readonly string[] Keys = [.. RhythmSettings.Keys, "copies", .. Pipeline.Keys, "backgroundFlagged"];

    public RhythmSettings Rhythms { get; } = new(json, input);

    /// <summary>How many augmented excerpts are made to train on, shared equally among the patients.</summary>
    public int Copies { get; } = (int)json.Number("copies", 10, 100_000);

    public Pipeline Pipeline { get; } = Pipeline.FromJson(json);

    /// <summary>The share of left-out steps of augmented background that may reach the threshold unsmoothed.</summary>
    public double BackgroundFlagged { get; } = json.Number("backgroundFlagged", 0, 1);

    public override Scorer Read(JsonNode? stored) => Format1Scorer.FromJson(Rhythms, stored);
}
