using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Ictus.Cli.Shell;

/// <summary>Answers <c>--help</c> and <c>--version</c>.</summary>
internal static class Help
{
    public static string Version => typeof(Help).Assembly.GetName().Version!.ToString(3);

    public static int Show(ParseResult parsed, CommandLineAction action, Terminal terminal)
    {
        if (action is not HelpAction help)
        {
            terminal.Out.WriteLine(Version);
            return 0;
        }

        parsed.InvocationConfiguration.Output = terminal.Out;
        help.Invoke(parsed);
        IReadOnlyList<string> examples = (parsed.CommandResult.Command as Verb)?.Examples
            ?? ["ictus demo", "ictus detect --help"];
        terminal.Out.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
        foreach (string example in examples)
        {
            terminal.Out.WriteLine($"  {example}");
        }

        return 0;
    }
}
