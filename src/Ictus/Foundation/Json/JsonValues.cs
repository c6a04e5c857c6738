using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>
/// Converts values to and from JSON, with errors that name the key. Any value may also be given as a JSON string.
/// </summary>
internal static class JsonValues
{
    private const int MaxShownLength = 40;

    public static JsonNode? From(object? value) =>
        value switch
        {
            null => null,
            int whole => whole,
            double number => number,
            bool isOn => isOn,
            string text => text,
            Enum choice => NameOf(choice),
            IEnumerable list => new JsonArray([.. list.Cast<object?>().Select(From)]),
            _ => throw new NotSupportedException($"An option cannot be a {value.GetType()}."),
        };

    /// <summary>Reads an int, double, bool, string or enum, a nullable one, or a list of numbers or strings.</summary>
    public static T To<T>(JsonNode? value, string key)
    {
        Type? underlying = Nullable.GetUnderlyingType(typeof(T));
        if (underlying is not null && value is null)
        {
            return default!;
        }

        object result = (underlying ?? typeof(T)) switch
        {
            var type when type == typeof(int) => ToWhole(value, key),
            var type when type == typeof(double) => ToNumber(value, key),
            var type when type == typeof(bool) => ToSwitch(value, key),
            var type when type == typeof(string) => ToText(value, key),
            var type when type == typeof(IReadOnlyList<int>) => ToList(value, key, ToWhole),
            var type when type == typeof(IReadOnlyList<double>) => ToNumbers(value, key),
            var type when type == typeof(IReadOnlyList<string>) => ToList(value, key, ToText),
            { IsEnum: true } type => ToChoice(type, value, key),
            _ => throw new NotSupportedException($"An option cannot be a {typeof(T)}."),
        };
        return (T)result;
    }

    public static int ToWhole(JsonNode? value, string key)
    {
        if (!TryNumber(value, out double number) || number != (int)number)
        {
            throw WrongType(value, key, "a whole number");
        }

        return (int)number;
    }

    public static double ToNumber(JsonNode? value, string key)
    {
        if (!TryNumber(value, out double number))
        {
            throw WrongType(value, key, "a number");
        }

        return number;
    }

    public static bool ToSwitch(JsonNode? value, string key)
    {
        if (!bool.TryParse(TextOf(value), out bool isOn))
        {
            throw WrongType(value, key, "true or false");
        }

        return isOn;
    }

    public static string ToText(JsonNode? value, string key) => TextOf(value) ?? throw WrongType(value, key, "text");

    public static double[] ToNumbers(JsonNode? value, string key) => ToList(value, key, ToNumber);

    /// <summary><paramref name="value"/> as an object that has no keys but <paramref name="known"/>.</summary>
    public static JsonObject ToObject(JsonNode? value, string what, params string[] known)
    {
        if (value is not JsonObject json)
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                null,
                $"The {what} must be an object in braces, but is {Show(value)}."
            );
        }

        foreach ((string key, _) in json)
        {
            if (!known.Contains(key))
            {
                throw OptionException.UnknownName(key, $"{what} key", key, known);
            }
        }

        return json;
    }

    /// <summary>How users spell a member of an enum: <c>CityBlock</c> is <c>cityblock</c>.</summary>
    public static string NameOf(Enum choice) => choice.ToString().ToLowerInvariant();

    /// <summary>A value as an error quotes it.</summary>
    public static string Show(JsonNode? value)
    {
        string text = value?.ToJsonString() ?? "missing";
        return text.Length > MaxShownLength ? text[..MaxShownLength] + "…" : text;
    }

    /// <summary>The error for a value that is not <paramref name="expected"/>, such as "a number".</summary>
    public static OptionException WrongType(JsonNode? value, string key, string expected) =>
        new(DiagnosticCodes.InvalidValue, key, $"\"{key}\" must be {expected}, but is {Show(value)}.");

    /// <summary>The text of a string, number or switch; null for anything else.</summary>
    private static string? TextOf(JsonNode? value)
    {
        if (value is not JsonValue)
        {
            return null;
        }

        return value.GetValueKind() == JsonValueKind.String ? value.GetValue<string>().Trim() : value.ToJsonString();
    }

    private static bool TryNumber(JsonNode? value, out double number) =>
        double.TryParse(TextOf(value), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
        && double.IsFinite(number);

    private static object ToChoice(Type choices, JsonNode? value, string key)
    {
        string text = TextOf(value) ?? throw WrongType(value, key, "a name");
        string letters = text.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
        string[] names = Enum.GetNames(choices);
        if (Array.Find(names, name => name.Equals(letters, StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            throw OptionException.UnknownName(key, key, text, names.Select(name => name.ToLowerInvariant()));
        }

        return Enum.Parse(choices, found);
    }

    /// <summary>Reads an array, a string with commas, or a single item.</summary>
    private static T[] ToList<T>(JsonNode? value, string key, Func<JsonNode?, string, T> readItem)
    {
        if (value is JsonArray items)
        {
            return [.. items.Select(item => readItem(item, key))];
        }

        if (value?.GetValueKind() == JsonValueKind.String)
        {
            return [.. value.GetValue<string>().Split(',').Select(item => readItem(item, key))];
        }

        return [readItem(value, key)];
    }
}
