using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>Reads the text of recipe and model files as people edit it, and says where it is wrong.</summary>
internal static class JsonText
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.JsonDepth,
    };

    /// <summary>
    /// Parses a stored <paramref name="what"/>, checks its format and builds it with <paramref name="read"/>.
    /// A wrong option in it is a fault of the file, so that too is an <see cref="InputException"/>.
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
            throw InputException.From(exception.Diagnostic, exception);
        }
    }

    /// <summary>Parses an object, with or without a byte-order mark, comments and trailing commas.</summary>
    public static JsonObject Parse(string text, string what)
    {
        if (text.Length > Limits.JsonBytes)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                null,
                $"The {what} is larger than the limit of 256 MiB."
            );
        }

        // Word processors and web pages put no-break spaces where JSON allows only plain ones.
        text = text.Trim('\ufeff', '\0', '\u001a').Replace('\u00a0', ' ');
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException(DiagnosticCodes.Damaged, null, $"The {what} is empty.");
        }

        JsonNode? json = ParseValue(text, what);
        if (json is not JsonObject members)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                null,
                $"The {what} must be a JSON object in braces, but is {JsonValues.Show(json)}."
            );
        }

        return members;
    }

    /// <summary>Throws if a file comes from a later release. One without <c>format</c> is of format 1.</summary>
    public static void CheckFormat(JsonObject json, string what, int newestFormat)
    {
        int format = json.ContainsKey("format") ? JsonValues.ToWhole(json["format"], "format") : 1;
        OptionException.ThrowIfOutside("format", format, 1);
        if (format > newestFormat)
        {
            throw new InputException(
                DiagnosticCodes.NewerFormat,
                null,
                $"The {what} has format {format}, which is newer than the format {newestFormat} "
                    + $"that this release reads. Update Ictus."
            );
        }
    }

    /// <inheritdoc cref="JsonLayout"/>
    public static string Write(JsonNode json) => JsonLayout.Write(json);

    private static JsonNode? ParseValue(string text, string what)
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            CheckTokens(bytes, what);
            return JsonNode.Parse(bytes, documentOptions: Lenient);
        }
        catch (JsonException exception) when (exception.LineNumber is { } line)
        {
            throw Invalid(DiagnosticCodes.Damaged, what, line, Explain(exception, text, (int)line), exception);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new InputException(
                DiagnosticCodes.Damaged,
                null,
                $"The {what} is not valid JSON: {exception.Message}",
                exception
            );
        }
    }

    /// <summary>Finds deep nesting, bad escapes and repeated keys.</summary>
    /// <remarks>
    /// The parser decodes escapes only when a string is first used, which is too late to report a bad one. Its own
    /// check for repeated keys loads OpenSSL, and aborts the process on a machine that has none.
    /// </remarks>
    private static void CheckTokens(ReadOnlySpan<byte> bytes, string what)
    {
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = Lenient.AllowTrailingCommas,
            CommentHandling = Lenient.CommentHandling,
            MaxDepth = Limits.JsonDepth + 1,
        };
        var reader = new Utf8JsonReader(bytes, options);
        var keysAtDepth = new HashSet<string>[Limits.JsonDepth + 1];
        while (reader.Read())
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.StartObject or JsonTokenType.StartArray when reader.CurrentDepth >= Limits.JsonDepth:
                    string tooDeep = Invariant($"It is nested deeper than the limit of {Limits.JsonDepth}.");
                    throw Invalid(DiagnosticCodes.PastLimit, what, LineOf(reader, bytes), tooDeep);
                case JsonTokenType.StartObject:
                    keysAtDepth[reader.CurrentDepth + 1] = [];
                    break;
                case JsonTokenType.String:
                    _ = reader.GetString();
                    break;
                case JsonTokenType.PropertyName:
                    string key = reader.GetString()!;
                    if (!keysAtDepth[reader.CurrentDepth].Add(key))
                    {
                        string repeated = $"The key {JsonLayout.Quote(key)} is there twice. Take one out.";
                        throw Invalid(DiagnosticCodes.Damaged, what, LineOf(reader, bytes), repeated);
                    }

                    break;
            }
        }
    }

    /// <summary>The line of the reader's token, from 0.</summary>
    private static int LineOf(in Utf8JsonReader reader, ReadOnlySpan<byte> bytes) =>
        bytes[..(int)reader.TokenStartIndex].Count((byte)'\n');

    /// <summary>The likely cause of a syntax error in a line, counted from 0.</summary>
    private static string Explain(JsonException exception, string text, int line)
    {
        string content = text.Split('\n').ElementAtOrDefault(line) ?? "";
        if (content.AsSpan().ContainsAny("“”„‘’"))
        {
            return "It has typographic quotes; JSON needs straight ones (\").";
        }

        // The parser ends its message with a position counted from 0, which would contradict ours.
        string cause = exception.Message.Split(" LineNumber:")[0];
        bool isUnclosed = text.TrimStart().StartsWith('{') && !text.TrimEnd().EndsWith('}');
        return isUnclosed ? $"It may have been cut short. {cause}" : cause;
    }

    private static InputException Invalid(string code, string what, long line, string cause, Exception? inner = null) =>
        new(code, null, $"The {what} is not valid JSON at line {line + 1}: {cause}", inner);
}
