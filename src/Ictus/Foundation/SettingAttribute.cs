namespace Ictus;

/// <summary>
/// Makes a property of a <see cref="Method"/> a recipe key and a flag. It may be an int, double, bool, string
/// or enum, a nullable one, or an <see cref="IReadOnlyList{T}"/> of them.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string key, string help) : Attribute
{
    public string Key => key;

    public string Help => help;
}
