using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>One object of a stored model. Every read checks type, length and range, so that damage is named where it is.</summary>
internal sealed class StoredNumbers(JsonNode? node, string what, params string[] keys)
{
    private readonly JsonObject json = JsonValues.ToObject(node, $"model's {what}", keys);

    public JsonNode? this[string key] => json[key];

    public static JsonArray List(IEnumerable<double> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);

    public static JsonArray List(IEnumerable<int> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);

    public InputException Damaged(string key, string expected) =>
        new($"The model is damaged: \"{key}\" of its {what} must be {expected}. Train it again.");

    public double Number(string key, double least = double.MinValue) =>
        ToNumber(json[key]) is var number && number >= least
            ? number
            : throw Damaged(key, least == double.MinValue ? "a number" : Invariant($"a number of at least {least}"));

    public int Whole(string key, int least, int most) =>
        ToNumber(json[key]) is var number && IsWhole(number, least, most)
            ? (int)number
            : throw Damaged(key, Invariant($"a whole number from {least} to {most}"));

    /// <summary>A list of finite numbers, of any length if <paramref name="count"/> is null.</summary>
    public double[] Numbers(string key, long? count = null, double least = double.MinValue)
    {
        double[] numbers = [.. Items(key, count).Select(ToNumber)];
        return numbers.All(number => number >= least)
            ? numbers
            : throw Damaged(
                key,
                least == double.MinValue ? "a list of numbers"
                    : least > 0 ? "a list of numbers above 0"
                    : Invariant($"a list of numbers of at least {least}")
            );
    }

    public int[] Wholes(string key, int least, int most, long? count = null) =>
        Array.ConvertAll(Numbers(key, count), number =>
            IsWhole(number, least, most)
                ? (int)number
                : throw Damaged(key, Invariant($"a list of whole numbers from {least} to {most}"))
        );

    /// <summary>Places in a list of <paramref name="bound"/> things: rising, and at least <paramref name="fewest"/>.</summary>
    public int[] Places(string key, int bound, int fewest)
    {
        int[] places = Wholes(key, 0, bound - 1);
        return places.Length >= fewest && places.Zip(places.Skip(1)).All(pair => pair.First < pair.Second)
            ? places
            : throw Damaged(key, Invariant($"a rising list of {fewest} or more numbers"));
    }

    /// <summary>A list of numbers that fills whole rows.</summary>
    public double[] Rows(string key, int columns) =>
        Numbers(key) is var values && values.Length % columns == 0
            ? values
            : throw Damaged(key, Invariant($"rows of {columns} numbers"));

    public JsonArray Items(string key, long? count = null) =>
        json[key] is JsonArray items && items.Count == (count ?? items.Count)
            ? items
            : throw Damaged(key, count is null ? "a list" : Invariant($"a list of {count}"));

    private static bool IsWhole(double number, int least, int most) =>
        number >= least && number <= most && double.IsInteger(number);

    // NaN, which fails every comparison above, stands for anything but a finite number.
    private static double ToNumber(JsonNode? item) =>
        item is not JsonValue value || value.GetValueKind() != JsonValueKind.Number ? double.NaN
        : value.TryGetValue(out double number) ? (double.IsFinite(number) ? number : double.NaN)
        : value.TryGetValue(out int whole) ? whole
        : double.NaN;
}
