using System.CommandLine;
using System.CommandLine.Parsing;

namespace Ictus.Cli.Shell;

/// <summary>Words what is wrong with a command line.</summary>
internal static class Usage
{
    public static void ThrowIfWrong(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command is not Verb)
        {
            throw new OptionException(
                Spelling.Unknown("command", parsed.Tokens[0].Value, command.Subcommands.Select(verb => verb.Name))
            );
        }

        // The parser takes a misspelt flag for a positional argument wherever one is still open.
        IEnumerable<string> loose = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(a => a.Tokens)
            .Select(token => token.Value);
        bool hasEndOfFlags = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        string advice = $"See ictus {command.Name} --help.";
        if (
            !hasEndOfFlags
            && loose.Concat(parsed.UnmatchedTokens).FirstOrDefault(token => token.Length > 1 && token[0] == '-')
                is { } flag
        )
        {
            string? nearest = Spelling.Nearest(flag.Split('=')[0], command.Options.Select(option => option.Name));
            throw new OptionException(
                $"Unknown flag \"{flag}\". {(nearest is null ? advice : $"Did you mean \"{nearest}\"?")}"
            );
        }

        if (
            command.Arguments.FirstOrDefault(a =>
                a.Arity.MinimumNumberOfValues > 0 && parsed.GetResult(a) is not { Tokens.Count: > 0 }
            ) is
            { } missing
        )
        {
            throw new OptionException($"{missing.Name} is missing ({missing.Description}). {advice}");
        }

        if (parsed.Errors.Count > 0)
        {
            throw new OptionException($"{parsed.Errors[0].Message} {advice}");
        }
    }
}
