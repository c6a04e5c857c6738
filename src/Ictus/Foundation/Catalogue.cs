using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>The methods of one kind, each with its default options. Recipes, flags and help look names up here.</summary>
internal sealed class Catalogue<T>(string kind, IReadOnlyList<T> methods)
    where T : Method
{
    public IReadOnlyList<T> Methods => methods;

    public T Find(string name) =>
        methods.FirstOrDefault(method => method.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new OptionException(Spelling.Unknown(kind, name, methods.Select(method => method.Name)));

    /// <summary>Reads a bare name, or an object with <c>name</c> and options.</summary>
    public T Parse(JsonNode? json)
    {
        if (json is not JsonObject options)
        {
            return Find(JsonValues.To<string>(json, kind));
        }

        if (!options.ContainsKey("name"))
        {
            throw new OptionException($"A {kind} needs the key \"name\", but has only: {string.Join(", ", options.Select(pair => pair.Key))}.");
        }

        Method method = Find(JsonValues.To<string>(options["name"], "name"));
        foreach ((string key, JsonNode? value) in options.Where(pair => pair.Key != "name"))
        {
            method = method.With(key, value);
        }

        method.Validate();
        return (T)method;
    }
}
