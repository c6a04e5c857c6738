using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>One option of a <see cref="Method"/>, as recipes, flags and help see it.</summary>
internal sealed class Setting(PropertyInfo property, SettingAttribute attribute)
{
    private static readonly ConcurrentDictionary<Type, Setting[]> ByType = new();

    public string Key => attribute.Key;

    public string Help => attribute.Help;

    private int Order => property.MetadataToken;

    public static IReadOnlyList<Setting> Of(Type type) =>
        ByType.GetOrAdd(type, static type =>
            [
                .. type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                    .Select(p =>
                        p.GetCustomAttribute<SettingAttribute>() is { } attribute ? new Setting(p, attribute) : null
                    )
                    .OfType<Setting>()
                    .OrderBy(setting => setting.Order),
            ]
        );

    public JsonNode? Read(object owner) => JsonValues.From(property.GetValue(owner));

    /// <summary>Sets the option on a fresh copy that nobody else holds yet.</summary>
    public void Write(object owner, JsonNode? value) =>
        property.SetValue(owner, JsonValues.To(property.PropertyType, value, Key));
}
