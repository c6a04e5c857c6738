using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>Lays JSON out to be edited: indented, but what fits a line, and any list of numbers, is on one.</summary>
internal static class JsonLayout
{
    private const int LineWidth = 110;
    private const int MaxInlineChildren = 24;

    public static string Write(JsonNode json)
    {
        var text = new StringBuilder();
        Append(text, json, indent: "");
        return text.Append('\n').ToString();
    }

    public static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    private static void Append(StringBuilder text, JsonNode? json, string indent)
    {
        if (StaysOnOneLine(json, indent))
        {
            text.Append(Inline(json));
            return;
        }

        string childIndent = indent + "  ";
        string separator = "\n";
        text.Append(json is JsonObject ? '{' : '[');
        foreach ((string prefix, JsonNode? child) in Children(json))
        {
            text.Append(separator).Append(childIndent).Append(prefix);
            Append(text, child, childIndent);
            separator = ",\n";
        }

        text.Append('\n').Append(indent).Append(json is JsonObject ? '}' : ']');
    }

    private static bool StaysOnOneLine(JsonNode? json, string indent)
    {
        if (json is null or JsonValue)
        {
            return true;
        }

        if (json is JsonArray list && list.All(item => item?.GetValueKind() is null or JsonValueKind.Number))
        {
            return true;
        }

        bool isRoot = indent.Length == 0;
        return !isRoot && IsSmall(json) && Inline(json).Length + indent.Length <= LineWidth;
    }

    // Asked first, so that a large model is not turned into text only to be measured.
    private static bool IsSmall(JsonNode? json) =>
        !Children(json).Skip(MaxInlineChildren).Any() && Children(json).All(child => IsSmall(child.Value));

    private static string Inline(JsonNode? json) =>
        json switch
        {
            JsonObject { Count: > 0 } => $"{{ {InlineChildren(json)} }}",
            JsonArray => $"[{InlineChildren(json)}]",
            JsonValue value when value.TryGetValue(out string? text) => Quote(text),
            _ => json?.ToJsonString() ?? "null",
        };

    private static string InlineChildren(JsonNode json) =>
        string.Join(", ", Children(json).Select(child => child.Prefix + Inline(child.Value)));

    private static IEnumerable<(string Prefix, JsonNode? Value)> Children(JsonNode? json) =>
        json switch
        {
            JsonObject members => members.Select(pair => ($"{Quote(pair.Key)}: ", pair.Value)),
            JsonArray items => items.Select(item => ("", item)),
            _ => [],
        };
}
