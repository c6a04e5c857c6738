using System.Text.Json.Nodes;

namespace Ictus.Detection;

/// <summary>The part of a detector's recipe that describes its <see cref="Scorer"/>.</summary>
internal abstract class ScorerRecipe
{
    /// <summary>Reads back what <see cref="Scorer.ToJson"/> wrote, and checks that it fits this recipe.</summary>
    public abstract Scorer Read(JsonNode? stored);
}
