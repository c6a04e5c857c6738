using System.CommandLine;
using System.Text.Json;
using Ictus.Cli.Shell;
using Ictus.Decomposition;

namespace Ictus.Cli.Inputs;

/// <summary><c>--method</c>, and one flag for each option that any decomposition has.</summary>
internal sealed class MethodFlags
{
    private readonly List<(string Key, Option<string?> Flag)> options = [];

    public MethodFlags(Verb verb)
    {
        Method = verb.Flag<string?>("--method", "NAME", $"Decomposition: {Names}");
        IEnumerable<string> keys = Decomposer.All.SelectMany(method => method.GetOptions()).Select(one => one.Key);
        foreach (string key in keys.Distinct())
        {
            options.Add((key, verb.Flag<string?>(FlagOf(key), "VALUE", Help(key))));
        }
    }

    public static string Names => string.Join(", ", Decomposer.All.Select(method => method.Name));

    public Option<string?> Method { get; }

    /// <summary>The method that <c>--method</c> names, if it was given, before the other flags are applied.</summary>
    public Decomposer? Named(CommandContext context) => context.Get(Method) is { } name ? Decomposer.Named(name) : null;

    public bool AreGiven(CommandContext context) =>
        context.Get(Method) is not null || options.Any(option => context.Get(option.Flag) is not null);

    /// <summary>Sets each given option on those methods that have it. One that none has is an error.</summary>
    public Decomposer?[] Apply(CommandContext context, params Decomposer?[] methods)
    {
        foreach ((string key, Option<string?> flag) in options)
        {
            if (context.Get(flag) is not { } value)
            {
                continue;
            }

            if (!methods.Any(method => Has(method, key)))
            {
                throw NotApplicable(key, methods);
            }

            methods = [.. methods.Select(method => Has(method, key) ? (Decomposer)method!.With(key, value) : method)];
        }

        foreach (Decomposer? method in methods)
        {
            method?.Validate();
        }

        return methods;
    }

    /// <summary>The key <c>noiseChannels</c> is the flag <c>--noise-channels</c>.</summary>
    private static string FlagOf(string key) => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(key);

    private static bool Has(Decomposer? method, string key) =>
        method is not null && method.GetOptions().Any(option => option.Key == key);

    private static OptionException NotApplicable(string key, Decomposer?[] methods)
    {
        string owners = string.Join(", ", Decomposer.All.Where(method => Has(method, key)).Select(one => one.Name));
        string used = string.Join(" or ", methods.OfType<Decomposer>().Select(method => method.Name).Distinct());
        string problem = used.Length > 0 ? $"not of {used}" : "so it needs --method";
        return new OptionException($"{FlagOf(key)} is an option of {owners}, {problem}.");
    }

    /// <summary>One line for each meaning of the key, after the methods in which it has that meaning.</summary>
    private static string Help(string key)
    {
        IEnumerable<string> lines =
            from method in Decomposer.All
            from option in method.GetOptions()
            where option.Key == key
            group method.Name by HelpWithDefault(option) into names
            select $"{string.Join(", ", names)}: {names.Key}";
        return string.Join('\n', lines);
    }

    private static string HelpWithDefault(MethodOption option) =>
        option.Value is null
            ? option.Help
            : $"{option.Help} [default: {option.Value.ToJsonString().Trim('"', '[', ']')}]";
}
