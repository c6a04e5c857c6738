using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Native;

/// <summary>The keys of a request, or of an object in it. The error for a wrong value names its key.</summary>
internal sealed class Request(JsonObject json)
{
    public JsonNode? this[string key] => json[key];

    public static Request Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            return JsonNode.Parse(text) is JsonObject { Count: > 0 } json
                ? new Request(json)
                : throw Invalid("It needs an object with the key \"op\".");
        }
        catch (Exception exception) when (exception is JsonException or ArgumentException and not OptionException)
        {
            throw Invalid(exception.Message);
        }
    }

    public static bool IsText(JsonNode? value) => value?.GetValueKind() == JsonValueKind.String;

    public void CheckKeys(string[] known) => JsonValues.ToObject(json, "request", known);

    public T Value<T>(string key) => JsonValues.To<T>(json[key], key);

    /// <summary>Text as it was given, with any spaces around it; null if the key is left out.</summary>
    public string? Text(string key) => json[key] is { } value ? TextOf(value, key) : null;

    /// <summary>A list of texts, or one alone; null if the key is left out.</summary>
    public string[]? Texts(string key) => Items(key)?.Select(item => TextOf(item, key)).ToArray();

    /// <summary>The items of a list, or one value alone; null if the key is left out.</summary>
    public IEnumerable<JsonNode?>? Items(string key) =>
        json[key] switch
        {
            null => null,
            JsonArray items => items,
            var item => new[] { item },
        };

    /// <summary>The members of an object; none if the key is left out.</summary>
    public JsonObject Members(string key) =>
        json[key] switch
        {
            null => [],
            JsonObject members => members,
            var other => throw JsonValues.WrongType(other, key, "names with their values"),
        };

    /// <summary>The sampling rate; null if it is not given.</summary>
    public double? RateHz()
    {
        double? rateHz = Value<double?>("sfreq");
        OptionException.ThrowIfNotPositive("sfreq", rateHz ?? 1);
        return rateHz;
    }

    public int Seed()
    {
        OptionException.ThrowIfOutside("seed", Value<double?>("seed") ?? 0, int.MinValue, int.MaxValue);
        return Value<int?>("seed") ?? 0;
    }

    /// <summary>Refuses unknown names in "picks" without the library's advice to count channels from 1.</summary>
    public void CheckPicks(Recording recording)
    {
        var lookup = new ChannelLookup(recording.Name, recording.Channels);
        foreach (string name in PickedNames())
        {
            if ((lookup.Find(name) ?? lookup.FindReversed(name)) is null && lookup.FindPair(name) is null)
            {
                throw OptionException.UnknownName("picks", "channel", name, recording.Channels.Select(c => c.Label));
            }
        }
    }

    /// <summary>The items of "picks" that are no indices.</summary>
    public string[] PickedNames() => [.. (Items("picks") ?? []).Where(IsText).Select(pick => (string)pick!)];

    public Preparation Preparation(string key) => Signals.Preparation.FromJson(json[key]);

    /// <summary>What the job that <paramref name="key"/> names has opened.</summary>
    public T Held<T>(string key, string what)
        where T : class => Jobs.Find((long)Value<double>(key))?.Held as T ?? throw Jobs.Closed(what);

    private static string TextOf(JsonNode? value, string key) =>
        IsText(value) ? (string)value! : throw JsonValues.WrongType(value, key, "text");

    private static OptionException Invalid(string cause) =>
        new(DiagnosticCodes.InvalidValue, null, $"The request is not valid. {cause}");
}
