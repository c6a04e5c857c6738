using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Ictus.Cli.Shell;

namespace Ictus.Cli.Tests;

/// <summary>A command run in this process, with what it printed.</summary>
internal sealed record Cli(int ExitCode, string Out, string Error)
{
    /// <summary>The library's spellings: "ReadOptions.RateHz", "the SkipBad option", "the from argument".</summary>
    private static readonly Regex CSharpOption = new(
        @"\b\w+Options\.[A-Z]\w+|\bthe [A-Z][a-z]\w+ option\b|\bthe [a-z]\w+ argument\b|\bSlidingWindow\b"
    );

    /// <summary>Runs a command, and fails if it spells an option as C# does and not as a flag.</summary>
    public static Cli Run(params string[] args)
    {
        using StringWriter output = new();
        using StringWriter error = new();
        int exitCode = App.Run(args, new Terminal(output, error));
        Assert.DoesNotMatch(CSharpOption, $"{output}\n{error}");
        return new Cli(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command that must succeed.</summary>
    public static Cli Succeed(params string[] args)
    {
        Cli result = Run(args);
        Assert.True(result.ExitCode == 0, $"Exit code {result.ExitCode}: {result.Error}");
        return result;
    }

    /// <summary>The document of a command that must succeed, run with --json.</summary>
    public static JsonNode Json(params string[] args) => JsonNode.Parse(Succeed([.. args, "--json"]).Out);

    public void ShouldFail(int exitCode, params string[] words)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
    }
}
