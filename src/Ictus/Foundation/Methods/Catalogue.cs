using System.Text.Json.Nodes;

namespace Ictus;

/// <summary>The methods of one kind, each with its default options. Names are looked up here.</summary>
/// <param name="kind">What messages call a method of this kind, such as "classifier".</param>
/// <param name="methods">The methods, in the order in which help lists them.</param>
internal sealed class Catalogue<T>(string kind, IReadOnlyList<T> methods)
    where T : Method
{
    public IReadOnlyList<T> Methods => methods;

    /// <summary>The same catalogue with a user's own methods first, so that a new built-in one hides none.</summary>
    public Catalogue<T> With(IEnumerable<T> custom) => new(kind, [.. custom, .. methods]);

    /// <summary>The method of this name in upper or lower case; null if there is none.</summary>
    public T? TryFind(string name) =>
        methods.FirstOrDefault(method => method.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public T Find(string name) => TryFind(name) ?? throw NotFound(name);

    /// <summary>Reads a name with options after colons: <c>svm:kernel=linear:balanced</c>.</summary>
    public T Named(string text)
    {
        string[] parts = text.Split(':');
        return Configure(Find(parts[0]), parts.Skip(1).Select(ParseOption));
    }

    /// <summary>Reads what <see cref="Named"/> does, or an object with <c>name</c> and options.</summary>
    public T Parse(JsonNode? json)
    {
        if (json is not JsonObject options)
        {
            return Named(JsonValues.ToText(json, kind));
        }

        if (!options.ContainsKey("name"))
        {
            string keys = string.Join(", ", options.Select(option => option.Key));
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                kind,
                $"A {kind} needs the key \"name\", but has only: {keys}."
            );
        }

        T method = Find(JsonValues.ToText(options["name"], "name"));
        return Configure(method, options.Where(option => option.Key != "name"));
    }

    /// <summary>Reads <c>key=value</c>. A key alone switches the option on.</summary>
    private static KeyValuePair<string, JsonNode?> ParseOption(string text)
    {
        string[] sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
        return new(sides[0], sides.Length > 1 ? sides[1] : "true");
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

    private OptionException NotFound(string name)
    {
        string[] names = [.. methods.Select(method => method.Name)];
        bool isMisspelt = names.Any(known => AbsentMethods.KeyOf(known) == AbsentMethods.KeyOf(name));
        if (isMisspelt || !AbsentMethods.Has(kind, name))
        {
            return OptionException.UnknownName(kind, kind, name, names);
        }

        return new OptionException(
            DiagnosticCodes.UnknownName,
            kind,
            $"The {kind} \"{name}\" is not implemented.{Spelling.ListChoices(names)}"
        );
    }
}
