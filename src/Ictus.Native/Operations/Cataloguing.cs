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

    /// <summary>The option that a caller names as Python or as a recipe does; null if there is none.</summary>
    public static MethodOption? Find(IReadOnlyList<MethodOption> options, string name) =>
        options.FirstOrDefault(option => option.Key == name)
        ?? options.FirstOrDefault(option => Messages.NameOf(option.Key) == name);

    public static OptionException UnknownOption(string name, IReadOnlyList<Method> methods)
    {
        string owners = string.Join(" or ", methods.Select(method => method.Name).Distinct());
        IEnumerable<string> keys = methods.SelectMany(method => method.GetOptions()).Select(option => option.Key);
        return OptionException.UnknownName(name, $"{owners} option", name, keys.Select(Messages.NameOf));
    }

    /// <summary>Sets options, and checks them. One whose value is null keeps its default.</summary>
    public static T With<T>(T method, IEnumerable<KeyValuePair<string, JsonNode?>> options)
        where T : Method
    {
        IReadOnlyList<MethodOption> known = method.GetOptions();
        foreach ((string name, JsonNode? value) in options)
        {
            MethodOption option = Find(known, name) ?? throw UnknownOption(name, [method]);
            if (value is not null)
            {
                method = (T)method.With(option.Key, value);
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
