using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>
/// A named step of a recipe with its options: a decomposition, feature, selector or classifier.
/// It is immutable; change an option with a <c>with</c> expression.
/// </summary>
public abstract record Method
{
    /// <summary>The name by which recipes and flags know it.</summary>
    public abstract string Name { get; }

    /// <summary>One line that defines it, for lists and help.</summary>
    public abstract string Summary { get; }

    /// <summary>The properties marked with <see cref="SettingAttribute"/>.</summary>
    internal IReadOnlyList<Setting> Settings => Setting.Of(GetType());

    /// <summary>Throws an <see cref="OptionException"/> if an option is out of range.</summary>
    internal virtual void Validate() { }

    /// <summary>A copy with the option <paramref name="key"/> set from a recipe's value, or from a flag's text as a JSON string.</summary>
    internal virtual Method With(string key, JsonNode? value)
    {
        Setting setting = Settings.FirstOrDefault(s => s.Key == key)
            ?? throw new OptionException(Spelling.Unknown($"{Name} option", key, Settings.Select(s => s.Key)));
        Method copy = this with { };
        setting.Write(copy, value);
        return copy;
    }

    /// <summary>The name and every option that has a value, as a recipe holds them.</summary>
    internal virtual JsonObject ToJson()
    {
        var json = new JsonObject { ["name"] = Name };
        foreach (Setting setting in Settings)
        {
            if (setting.Read(this) is { } value)
            {
                json[setting.Key] = value;
            }
        }

        return json;
    }
}
