using System.Text.Json.Nodes;

namespace Ictus.Native;

/// <summary>Values as answers hold them.</summary>
internal static class Answers
{
    /// <summary>Null where it is not finite, since JSON has no such numbers.</summary>
    public static JsonNode? Number(double? value) => value is { } known && double.IsFinite(known) ? known : null;

    public static JsonArray List(IEnumerable<string> texts) => List(texts, text => text);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);
}
