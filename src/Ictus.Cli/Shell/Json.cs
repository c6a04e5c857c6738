using System.Text.Json.Nodes;

namespace Ictus.Cli.Shell;

/// <summary>Builds the parts of a command's JSON document.</summary>
internal static class Json
{
    /// <summary>A number, or <c>null</c> where it is undefined.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>A member of an enum as JSON spells it: <c>TooShort</c> is <c>tooshort</c>.</summary>
    public static string Name(Enum choice) => choice.ToString().ToLowerInvariant();

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonArray List(IEnumerable<string> items) => List(items, item => item);
}
