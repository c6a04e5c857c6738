using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ictus.Learning;

/// <summary>
/// One object of a stored model. Every read checks type, length and range, so that damage is named where it is.
/// </summary>
internal sealed class StoredNumbers(JsonNode? node, string what, params string[] keys)
{
    private readonly JsonObject json = JsonValues.ToObject(node, $"model's {what}", keys);

    public JsonNode? this[string key] => json[key];

    public static JsonArray List(IEnumerable<double> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);

    public static JsonArray List(IEnumerable<int> numbers) => new([.. numbers.Select(number => (JsonNode)number)]);

    public InputException Damaged(string key, string expected) =>
        new(
            DiagnosticCodes.Damaged,
            null,
            $"The model is damaged: \"{key}\" of its {what} must be {expected}. Train it again."
        );

    public double Number(string key, double least = double.MinValue)
    {
        double number = ToNumber(json[key]);
        if (number >= least)
        {
            return number;
        }

        throw Damaged(key, least == double.MinValue ? "a number" : Invariant($"a number of at least {least}"));
    }

    public int Whole(string key, int least, int most)
    {
        double number = ToNumber(json[key]);
        if (!IsWhole(number, least, most))
        {
            throw Damaged(key, Invariant($"a whole number from {least} to {most}"));
        }

        return (int)number;
    }

    /// <summary>A list of finite numbers, of any length if <paramref name="count"/> is null.</summary>
    public double[] Numbers(string key, long? count = null, double least = double.MinValue)
    {
        double[] numbers = [.. Items(key, count).Select(ToNumber)];
        if (numbers.All(number => number >= least))
        {
            return numbers;
        }

        string expected = least switch
        {
            double.MinValue => "a list of numbers",
            > 0 => "a list of numbers above 0",
            _ => Invariant($"a list of numbers of at least {least}"),
        };
        throw Damaged(key, expected);
    }

    public int[] Wholes(string key, int least, int most, long? count = null)
    {
        double[] numbers = Numbers(key, count);
        if (!numbers.All(number => IsWhole(number, least, most)))
        {
            throw Damaged(key, Invariant($"a list of whole numbers from {least} to {most}"));
        }

        return Array.ConvertAll(numbers, number => (int)number);
    }

    /// <summary>At least <paramref name="fewest"/> rising indices below <paramref name="bound"/>.</summary>
    public int[] Places(string key, int bound, int fewest)
    {
        int[] places = Wholes(key, 0, bound - 1);
        bool areRising = places.Zip(places.Skip(1)).All(pair => pair.First < pair.Second);
        if (places.Length < fewest || !areRising)
        {
            throw Damaged(key, Invariant($"a rising list of {fewest} or more numbers"));
        }

        return places;
    }

    /// <summary>A list of numbers that fills whole rows.</summary>
    public double[] Rows(string key, int columns)
    {
        double[] values = Numbers(key);
        if (values.Length % columns != 0)
        {
            throw Damaged(key, Invariant($"rows of {columns} numbers"));
        }

        return values;
    }

    public JsonArray Items(string key, long? count = null)
    {
        if (json[key] is not JsonArray items || (count is not null && items.Count != count))
        {
            throw Damaged(key, count is null ? "a list" : Invariant($"a list of {count}"));
        }

        return items;
    }

    private static bool IsWhole(double number, int least, int most) =>
        number >= least && number <= most && double.IsInteger(number);

    // NaN, which fails every comparison above, stands for anything but a finite number.
    private static double ToNumber(JsonNode? item)
    {
        if (item is not JsonValue value || value.GetValueKind() != JsonValueKind.Number)
        {
            return double.NaN;
        }

        if (value.TryGetValue(out double number))
        {
            return double.IsFinite(number) ? number : double.NaN;
        }

        return value.TryGetValue(out int whole) ? whole : double.NaN;
    }
}
