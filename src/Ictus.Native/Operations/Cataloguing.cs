using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Detection;
using Ictus.Features;
using Ictus.Recipes;

namespace Ictus.Native;

/// <summary>The library's methods and their options, under the names that Python gives them.</summary>
internal static class Cataloguing
{
    public static JsonObject List(Call call) =>
        new()
        {
            ["version"] = typeof(Method).Assembly.GetName().Version!.ToString(fieldCount: 3),
            ["methods"] = Describe(Decomposer.All),
            ["features"] = Describe(Feature.All),
            ["recipes"] = Answers.List(Recipe.BuiltInNames),
            ["detectors"] = Answers.List(Detector.BuiltInNames),
        };

    /// <summary>The recipe's key of the option that a caller names in either spelling; null if there is none.</summary>
    public static string? KeyOf(Method? method, string name) =>
        method?.GetOptions().FirstOrDefault(option => option.Key == name || Messages.NameOf(option.Key) == name)?.Key;

    /// <summary>Sets options, and checks them. One whose value is null keeps its default.</summary>
    public static T With<T>(T method, IEnumerable<KeyValuePair<string, JsonNode?>> options)
        where T : Method
    {
        foreach ((string name, JsonNode? value) in options)
        {
            if (KeyOf(method, name) is not { } key)
            {
                IEnumerable<string> known = method.GetOptions().Select(option => Messages.NameOf(option.Key));
                throw OptionException.UnknownName(name, $"{method.Name} option", name, known);
            }

            if (value is not null)
            {
                method = (T)method.With(key, value);
            }
        }

        method.Validate();
        return method;
    }

    private static JsonObject Describe(IEnumerable<Method> methods)
    {
        var byName = new JsonObject();
        foreach (Method method in methods)
        {
            var options = new JsonObject();
            foreach (MethodOption option in method.GetOptions())
            {
                options[Messages.NameOf(option.Key)] = Describe(option);
            }

            var entry = new JsonObject { ["summary"] = method.Summary, ["options"] = options };
            if (method is Decomposer decomposer)
            {
                entry["multichannel"] = decomposer.IsMultichannel;
            }

            byName[method.Name] = entry;
        }

        return byName;
    }

    private static JsonObject Describe(MethodOption option) =>
        new()
        {
            ["help"] = option.Help,
            ["kind"] = Messages.NameOf(option.Kind.ToString()),
            ["choices"] = Answers.List(option.Choices),
            ["default"] = option.Value?.DeepClone(),
        };
}
