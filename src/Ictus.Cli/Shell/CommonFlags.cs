using System.CommandLine;

namespace Ictus.Cli.Shell;

/// <summary>The flags that mean the same in every command.</summary>
internal static class CommonFlags
{
    // Numbers are taken as text: the parser's own conversion would read 173,61 as 17361.
    public static Option<string?> Rate { get; } =
        new("--rate") { Description = "Sampling rate, for files that do not hold one", HelpName = "HZ" };

    public static Option<string?> Seed { get; } =
        new("--seed") { Description = "Seed of every random choice [default: 0]", HelpName = "N" };

    public static Option<string?> Threads { get; } =
        new("--threads") { Description = "Threads to use [default: all cores]", HelpName = "N" };

    public static Option<bool> Json { get; } =
        new("--json") { Description = "Print one JSON document", Arity = ArgumentArity.Zero };

    public static Option<bool> Quiet { get; } =
        new("--quiet", "-q") { Description = "Print no warnings and no progress", Arity = ArgumentArity.Zero };

    public static Option<bool> Strict { get; } =
        new("--strict") { Description = "Make an error of every warning about a guess", Arity = ArgumentArity.Zero };

    public static IReadOnlyList<Option> All { get; } = [Rate, Seed, Threads, Json, Quiet, Strict];
}
