using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>One option of a <see cref="Method"/> with its present value, as recipes and help see it.</summary>
/// <example>
/// <code>
/// MethodOption.Of("width", "The samples in the window", Width, value => this with { Width = value })
/// </code>
/// </example>
public sealed class MethodOption
{
    private readonly Func<JsonNode?, Method> set;

    internal MethodOption(string key, string help, OptionKind kind, JsonNode? value, Func<JsonNode?, Method> set)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(key);

        // A recipe keeps the method's own name under this key.
        ArgumentOutOfRangeException.ThrowIfEqual(key, "name");
        Key = key;
        Help = help;
        Kind = kind;
        Value = value;
        this.set = set;
    }

    /// <summary>Its key in a recipe.</summary>
    public string Key { get; }

    /// <summary>One line that says what it does.</summary>
    public string Help { get; }

    /// <summary>The type of value that it takes.</summary>
    public OptionKind Kind { get; }

    /// <summary>The words that it takes; empty if it has no fixed ones.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    /// <summary>Whether it may be null, which leaves the choice to the method.</summary>
    public bool IsOptional { get; internal init; }

    /// <summary>Its value as a recipe holds it. For a method of a catalogue, this is the default.</summary>
    public JsonNode? Value { get; }

    /// <summary>Declares an option, whose <see cref="Kind"/> follows from the type of its value.</summary>
    /// <param name="key">Its key in a recipe.</param>
    /// <param name="help">One line that says what it does.</param>
    /// <param name="value">Its present value.</param>
    /// <param name="with">Makes a copy of the method that has another value.</param>
    public static MethodOption Of(string key, string help, int value, Func<int, Method> with) =>
        new(key, help, OptionKind.WholeNumber, value, json => with(JsonValues.ToWhole(json, key)));

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of(string key, string help, int? value, Func<int?, Method> with) =>
        new(key, help, OptionKind.WholeNumber, value, json => with(json is null ? null : JsonValues.ToWhole(json, key)))
        {
            IsOptional = true,
        };

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of(string key, string help, double value, Func<double, Method> with) =>
        new(key, help, OptionKind.Number, value, json => with(JsonValues.ToNumber(json, key)));

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of(string key, string help, double? value, Func<double?, Method> with) =>
        new(key, help, OptionKind.Number, value, json => with(json is null ? null : JsonValues.ToNumber(json, key)))
        {
            IsOptional = true,
        };

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of(string key, string help, bool value, Func<bool, Method> with) =>
        new(key, help, OptionKind.Switch, value, json => with(JsonValues.ToSwitch(json, key)));

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of(string key, string help, string value, Func<string, Method> with) =>
        new(key, help, OptionKind.Text, value, json => with(JsonValues.ToText(json, key)));

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of(
        string key,
        string help,
        IReadOnlyList<double> value,
        Func<IReadOnlyList<double>, Method> with
    ) => new(key, help, OptionKind.NumberList, JsonValues.From(value), json => with(JsonValues.ToNumbers(json, key)));

    /// <inheritdoc cref="Of(string, string, int, Func{int, Method})"/>
    public static MethodOption Of<TChoice>(string key, string help, TChoice value, Func<TChoice, Method> with)
        where TChoice : struct, Enum =>
        new(key, help, OptionKind.Choice, JsonValues.NameOf(value), json => with(JsonValues.To<TChoice>(json, key)))
        {
            Choices = [.. Enum.GetValues<TChoice>().Select(choice => JsonValues.NameOf(choice))],
        };

    /// <summary>A copy of the method in which this option has <paramref name="value"/>.</summary>
    internal Method Set(JsonNode? value) => set(value);
}
