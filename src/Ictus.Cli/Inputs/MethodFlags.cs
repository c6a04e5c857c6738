using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Decomposition;

namespace Ictus.Cli.Inputs;

/// <summary><c>--method</c>, and one flag for each option that any decomposition has.</summary>
internal sealed class MethodFlags
{
    private readonly (string Key, Option<string?> Flag)[] options;

    public MethodFlags(Verb verb)
    {
        Method = verb.Flag<string?>("--method", "NAME", $"Decomposition: {Names}");
        options =
        [
            .. from decomposer in Decomposers.All.Methods
            from setting in decomposer.Settings
            group (decomposer, setting) by setting.Key into uses
            select (uses.Key, verb.Flag<string?>($"--{uses.Key}", "VALUE", Describe(uses))),
        ];
    }

    public static string Names => string.Join(", ", Decomposers.All.Methods.Select(decomposer => decomposer.Name));

    public Option<string?> Method { get; }

    /// <summary>The method that <c>--method</c> names, if it was given, before the other flags are applied.</summary>
    public Decomposer? Named(CommandContext context) =>
        context.Get(Method) is { } name ? Decomposers.All.Named(name) : null;

    public bool AreGiven(CommandContext context) =>
        context.Get(Method) is not null || options.Any(option => context.Get(option.Flag) is not null);

    /// <summary>Sets each option that was given on those of <paramref name="methods"/> that have it. One that none has is an error.</summary>
    public Decomposer?[] Apply(CommandContext context, params Decomposer?[] methods)
    {
        foreach ((string key, Option<string?> flag) in options.Where(option => context.Get(option.Flag) is not null))
        {
            bool Has(Decomposer? decomposer) => decomposer?.Settings.Any(setting => setting.Key == key) == true;
            if (!methods.Any(Has))
            {
                string used = string.Join(
                    " or ",
                    methods.OfType<Decomposer>().Select(decomposer => decomposer.Name).Distinct()
                );
                string owners = string.Join(
                    ", ",
                    Decomposers.All.Methods.Where(Has).Select(decomposer => decomposer.Name)
                );
                throw new OptionException(
                    $"{flag.Name} is an option of {owners}, {(used.Length > 0 ? $"not of {used}" : "so it needs --method")}."
                );
            }

            methods =
            [
                .. methods.Select(decomposer =>
                    Has(decomposer) ? (Decomposer)decomposer!.With(key, context.Get(flag)) : decomposer
                ),
            ];
        }

        Array.ForEach(methods, decomposer => decomposer?.Validate());
        return methods;
    }

    private static string Describe(IEnumerable<(Decomposer Method, Setting Setting)> uses) =>
        string.Join(
            '\n',
            from use in uses
            let value = use.Setting.Read(use.Method)
            group use.Method.Name by use.Setting.Help
                + (value is null ? "" : $" [default: {value.ToJsonString().Trim('"', '[', ']')}]") into names
            select $"{string.Join(", ", names)}: {names.Key}"
        );
}
