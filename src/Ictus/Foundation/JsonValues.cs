using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>Converts options to and from JSON, with errors that name the key. A flag's text passes as a JSON string.</summary>
internal static class JsonValues
{
    public static JsonNode? From(object? value) =>
        value switch
        {
            null => null,
            int whole => whole,
            double number => number,
            bool truth => truth,
            string text => text,
            Enum choice => NameOf(choice),
            IEnumerable list => new JsonArray([.. list.Cast<object?>().Select(From)]),
            _ => throw new NotSupportedException($"An option cannot be a {value.GetType()}."),
        };

    public static T To<T>(JsonNode? value, string key) => (T)To(typeof(T), value, key)!;

    public static object? To(Type type, JsonNode? value, string key)
    {
        if (Nullable.GetUnderlyingType(type) is { } plain)
        {
            return value is null ? null : To(plain, value, key);
        }

        if (type.IsGenericType)
        {
            return ToList(type.GetGenericArguments()[0], value, key);
        }

        string? text =
            value is not JsonValue ? null
            : value.GetValueKind() == JsonValueKind.String ? value.GetValue<string>().Trim()
            : value.ToJsonString();
        bool isNumber =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number);
        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => ToChoice(type, text ?? throw Wrong("a name"), key),
            TypeCode.Int32 => isNumber && number == (int)number ? (int)number : throw Wrong("a whole number"),
            TypeCode.Double => isNumber ? number : throw Wrong("a number"),
            TypeCode.Boolean => bool.TryParse(text, out bool truth) ? truth : throw Wrong("true or false"),
            _ => text ?? throw Wrong("text"),
        };

        OptionException Wrong(string expected) => new($"\"{key}\" must be {expected}, but is {Show(value)}.");
    }

    /// <summary><paramref name="value"/> as an object that has no keys but <paramref name="known"/>.</summary>
    public static JsonObject ToObject(JsonNode? value, string what, params string[] known)
    {
        var json =
            value as JsonObject
            ?? throw new OptionException($"The {what} must be an object in braces, but is {Show(value)}.");
        return json.Select(pair => pair.Key).FirstOrDefault(key => !known.Contains(key)) is { } unknown
            ? throw new OptionException(Spelling.Unknown($"{what} key", unknown, known))
            : json;
    }

    /// <summary>How users spell a member of an enum: <c>CityBlock</c> is <c>cityblock</c>.</summary>
    public static string NameOf(Enum choice) => choice.ToString().ToLowerInvariant();

    /// <summary>A value as an error quotes it.</summary>
    public static string Show(JsonNode? value) =>
        value?.ToJsonString() is not { } text ? "missing"
        : text.Length > 40 ? text[..40] + "…"
        : text;

    private static Enum ToChoice(Type type, string text, string key)
    {
        Enum[] choices = [.. Enum.GetValues(type).Cast<Enum>()];
        string bare = text.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
        return choices.FirstOrDefault(choice => NameOf(choice).Equals(bare, StringComparison.OrdinalIgnoreCase))
            ?? throw new OptionException(Spelling.Unknown(key, text, choices.Select(NameOf)));
    }

    private static Array ToList(Type itemType, JsonNode? value, string key)
    {
        JsonNode?[] items = value switch
        {
            JsonArray array => [.. array],
            JsonValue text when text.GetValueKind() == JsonValueKind.String =>
            [
                .. text.GetValue<string>().Split(',').Select(item => (JsonNode)item),
            ],
            _ => [value],
        };
        var list = Array.CreateInstance(itemType, items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            list.SetValue(To(itemType, items[i], key), i);
        }

        return list;
    }
}
