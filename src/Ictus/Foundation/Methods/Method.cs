using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>
/// A named step of a recipe with its options: a decomposition, feature, selector or classifier.
/// It is immutable; change an option with a <c>with</c> expression.
/// </summary>
public abstract record Method
{
    /// <summary>The name by which recipes know it.</summary>
    public abstract string Name { get; }

    /// <summary>One line that defines it, for lists and help.</summary>
    public abstract string Summary { get; }

    /// <summary>Its options, each with its present value.</summary>
    public IReadOnlyList<MethodOption> GetOptions() => [.. DeclareOptions()];

    /// <summary>
    /// A copy with one option changed. Ranges are not checked until <see cref="Validate"/> or the first use,
    /// since one option may depend on another.
    /// </summary>
    /// <param name="key">The option's <see cref="MethodOption.Key"/>.</param>
    /// <param name="value">A value as a recipe holds it, or the same as text: <c>4</c> or <c>"4"</c>.</param>
    /// <exception cref="OptionException">There is no such option, or the value has the wrong type.</exception>
    public Method With(string key, JsonNode? value)
    {
        IReadOnlyList<MethodOption> options = GetOptions();
        if (options.FirstOrDefault(option => option.Key == key) is not { } found)
        {
            throw OptionException.UnknownName(key, $"{Name} option", key, options.Select(option => option.Key));
        }

        return found.Set(value);
    }

    /// <summary>Checks the options.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    public virtual void Validate() { }

    /// <summary>The name and every option that has a value, as a recipe holds them.</summary>
    internal virtual JsonObject ToJson()
    {
        var json = new JsonObject { ["name"] = Name };
        foreach (MethodOption option in DeclareOptions())
        {
            if (option.Value is not null)
            {
                json[option.Key] = option.Value.DeepClone();
            }
        }

        return json;
    }

    /// <summary>Lists the options, in the order in which a recipe file holds them.</summary>
    protected virtual IEnumerable<MethodOption> DeclareOptions() => [];
}
