using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>The text of recipe and model files: read as people edit it, and written to be edited.</summary>
internal static class JsonText
{
    private const int LineWidth = 110;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth,
    };

    /// <summary>
    /// Parses a stored <paramref name="what"/>, checks that its <c>format</c> is not above <paramref name="newestFormat"/>, and
    /// builds it with <paramref name="read"/>. A wrong option in it is a fault of the file, so it too is an <see cref="InputException"/>.
    /// </summary>
    public static T Load<T>(string text, string what, int newestFormat, Func<JsonObject, T> read)
    {
        try
        {
            JsonObject json = Parse(text, what);
            CheckFormat(json, what, newestFormat);
            return read(json);
        }
        catch (OptionException exception)
        {
            throw new InputException(exception.Message, exception);
        }
    }

    /// <summary>Parses an object, with or without a byte-order mark, comments and trailing commas.</summary>
    public static JsonObject Parse(string text, string what)
    {
        if (text.Length > Limits.JsonBytes)
        {
            throw new InputException($"The {what} is larger than the limit of 256 MiB.");
        }

        // Word processors and web pages put no-break spaces where JSON allows only plain ones.
        text = text.Trim('\ufeff', '\0', '\u001a').Replace('\u00a0', ' ');
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException($"The {what} is empty.");
        }

        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            JsonNode? json = JsonNode.Parse(bytes, documentOptions: Lenient);
            CheckStrings(bytes);
            return json as JsonObject
                ?? throw new InputException(
                    $"The {what} must be a JSON object in braces, but is {JsonValues.Show(json)}."
                );
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new InputException($"The {what} is not valid JSON{Fault(exception, text)}", exception);
        }
    }

    /// <summary>Throws if <paramref name="json"/> comes from a later release. A file without <c>format</c> is of format 1.</summary>
    public static void CheckFormat(JsonObject json, string what, int newestFormat)
    {
        int format = json.ContainsKey("format") ? JsonValues.To<int>(json["format"], "format") : 1;
        OptionException.ThrowIfOutside("format", format, 1);
        if (format > newestFormat)
        {
            throw new InputException(
                Invariant(
                    $"The {what} has format {format}, which is newer than the format {newestFormat} that this release reads. Update Ictus."
                )
            );
        }
    }

    /// <summary>Indented JSON in which whatever fits a line, and every list of numbers, stays on one.</summary>
    public static string Write(JsonNode json)
    {
        var text = new StringBuilder();
        Append(text, json, "");
        return text.Append('\n').ToString();
    }

    // The parser decodes escapes only when a string is first used, which is too late to report a bad one.
    // Its own check for repeated keys loads OpenSSL, and aborts the process on a node or in a container that has none.
    private static void CheckStrings(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = Lenient.CommentHandling,
                MaxDepth = Lenient.MaxDepth,
            }
        );
        var keysAt = new HashSet<string>[Lenient.MaxDepth + 1];
        while (reader.Read())
        {
            string? text = reader.TokenType is JsonTokenType.PropertyName or JsonTokenType.String
                ? reader.GetString()
                : null;
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                keysAt[reader.CurrentDepth + 1] = [];
            }
            else if (reader.TokenType == JsonTokenType.PropertyName && !keysAt[reader.CurrentDepth].Add(text!))
            {
                throw new JsonException(
                    $"The key {Quote(text!)} is there twice. Take one out.",
                    null,
                    bytes[..(int)reader.TokenStartIndex].Count((byte)'\n'),
                    null
                );
            }
        }
    }

    private static string Fault(Exception exception, string text)
    {
        string cause = exception.Message.Split(" LineNumber:")[0];
        if (exception is not JsonException { LineNumber: { } line })
        {
            return $": {cause}";
        }

        string content = text.Split('\n').ElementAtOrDefault((int)line) ?? "";
        cause =
            cause.Contains("configured depth", StringComparison.Ordinal)
                ? Invariant($"It is nested deeper than the limit of {Limits.JsonDepth}.")
            : content.AsSpan().ContainsAny("“”„‘’") ? "It has typographic quotes; JSON needs straight ones (\")."
            : !text.TrimEnd().EndsWith('}') && text.TrimStart().StartsWith('{') ? $"It may have been cut short. {cause}"
            : cause;
        return Invariant($" at line {line + 1}: {cause}");
    }

    private static void Append(StringBuilder text, JsonNode? json, string indent)
    {
        bool isLeaf =
            json is null or JsonValue
            || (json is JsonArray list && list.All(item => item?.GetValueKind() is null or JsonValueKind.Number));
        if (isLeaf || (indent.Length > 0 && CountsAtMost(json, 24) && Inline(json).Length + indent.Length <= LineWidth))
        {
            text.Append(Inline(json));
            return;
        }

        string inner = indent + "  ",
            separator = "\n";
        text.Append(json is JsonObject ? '{' : '[');
        foreach ((string prefix, JsonNode? child) in Children(json))
        {
            Append(text.Append(separator).Append(inner).Append(prefix), child, inner);
            separator = ",\n";
        }

        text.Append('\n').Append(indent).Append(json is JsonObject ? '}' : ']');
    }

    private static bool CountsAtMost(JsonNode? json, int most) =>
        Children(json).Take(most + 1).Count() <= most && Children(json).All(child => CountsAtMost(child.Value, most));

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

    private static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
}
