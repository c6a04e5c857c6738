using System.Text.Json.Nodes;

namespace Ictus.Cli.Tests.Promises;

/// <summary>An option by its key, as <see cref="NameTests"/> reads it.</summary>
internal sealed record Setting(string Key)
{
    public JsonNode? Read(Method method) => method.GetOptions().First(option => option.Key == Key).Value;
}

internal static class MethodSettings
{
    extension(Method method)
    {
        public IEnumerable<Setting> Settings => method.GetOptions().Select(option => new Setting(option.Key));
    }
}
