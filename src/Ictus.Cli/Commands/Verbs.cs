using Ictus.Cli.Shell;

namespace Ictus.Cli.Commands;

/// <summary>The commands, in the order that help lists them.</summary>
internal static class Verbs
{
    public static (string Name, Func<Verb> Create)[] All { get; } =
    [
    ];
}
