using System.CommandLine;
using Ictus.Cli.Commands;
using Ictus.Cli.Shell;

namespace Ictus.Cli;

/// <summary>Parses a command line, runs its command, and turns failures into messages and exit codes.</summary>
internal static class App
{
    private const int BadInput = 1;
    private const int BadUsage = 2;
    private const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation = default)
    {
        int exitCode = RunCommand(args, terminal, cancellation);
        bool isDelivered = terminal.Finish();
        return exitCode == 0 && !isDelivered ? BadInput : exitCode;
    }

    // Only the command that was asked for is built, which shortens every start.
    internal static Command Root(string[] args)
    {
        var root = new Command(
            "ictus",
            "Finds epileptic seizures in EEG by adaptive signal decomposition. "
                + "Research software, not a medical device."
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        bool isKnown = args.Length > 0 && Verbs.All.Any(verb => verb.Name == args[0]);
        foreach ((_, Func<Verb> create) in Verbs.All.Where(verb => !isKnown || verb.Name == args[0]))
        {
            root.Add(create());
        }

        return root;
    }

    private static int RunCommand(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            Command root = Root(args);
            ParseResult parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Action is { } builtIn && parsed.Errors.Count == 0)
            {
                return Help.Show(parsed, builtIn, terminal);
            }

            Usage.ThrowIfWrong(parsed);
            using var context = new CommandContext(parsed, args, terminal, cancellation);
            ((Verb)parsed.CommandResult.Command).Run(context);
            return context.HasFailed ? BadInput : 0;
        }
        catch (OptionException exception)
        {
            return Fail(Hints.Word(exception), BadUsage);
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            return Fail(Hints.Word(exception), BadInput);
        }
        catch (OutOfMemoryException)
        {
            return Fail(
                "There is not enough memory. Take a part of the input with --from and --to, or use --window.",
                BadInput
            );
        }
        catch (OperationCanceledException)
        {
            return Fail("Stopped. No unfinished file was kept.", Interrupted);
        }

        int Fail(string message, int exitCode)
        {
            terminal.Report("error", message);
            return exitCode;
        }
    }
}
