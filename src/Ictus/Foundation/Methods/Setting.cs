using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>An option by its key, to be read from any method that has it.</summary>
internal sealed record Setting(string Key, string Help)
{
    public JsonNode? Read(Method method) => method.GetOptions().First(option => option.Key == Key).Value;
}
