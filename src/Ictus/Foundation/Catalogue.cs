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

    /// <summary>Reads a name with options after colons, as flags give them: <c>svm:kernel=linear:balanced</c>.</summary>
    public T Named(string text)
    {
        string[] parts = text.Split(':');
        return Configure(
            Find(parts[0]),
            parts
                .Skip(1)
                .Select(part => part.Split('=', 2, StringSplitOptions.TrimEntries))
                .Select(option => KeyValuePair.Create(option[0], (JsonNode?)(option.Length > 1 ? option[1] : "true")))
        );
    }

    /// <summary>Reads what <see cref="Named"/> does, or an object with <c>name</c> and options.</summary>
    public T Parse(JsonNode? json)
    {
        if (json is not JsonObject options)
        {
            return Named(JsonValues.To<string>(json, kind));
        }

        if (!options.ContainsKey("name"))
        {
            throw new OptionException(
                $"A {kind} needs the key \"name\", but has only: {string.Join(", ", options.Select(pair => pair.Key))}."
            );
        }

        return Configure(
            Find(JsonValues.To<string>(options["name"], "name")),
            options.Where(pair => pair.Key != "name")
        );
    }

    private static T Configure(Method method, IEnumerable<KeyValuePair<string, JsonNode?>> options)
    {
        foreach ((string key, JsonNode? value) in options)
        {
            method = method.With(key, value);
        }

        method.Validate();
        return (T)method;
    }
}
