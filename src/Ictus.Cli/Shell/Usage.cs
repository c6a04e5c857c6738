using System.CommandLine;
using System.CommandLine.Parsing;

namespace Ictus.Cli.Shell;

/// <summary>Explains what is wrong with a command line.</summary>
internal static class Usage
{
    public static void ThrowIfWrong(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command is not Verb)
        {
            throw Error(
                DiagnosticCodes.UnknownName,
                Spelling.Unknown("command", parsed.Tokens[0].Value, command.Subcommands.Select(verb => verb.Name))
            );
        }

        string advice = $"See ictus {command.Name} --help.";
        if (UnknownFlag(parsed) is { } flag)
        {
            string? nearest = Spelling.Nearest(flag.Split('=')[0], command.Options.Select(option => option.Name));
            string hint = nearest is null ? advice : $"Did you mean \"{nearest}\"?";
            throw Error(DiagnosticCodes.UnknownName, $"Unknown flag \"{flag}\". {hint}");
        }

        if (command.Arguments.FirstOrDefault(argument => IsMissing(argument, parsed)) is { } missing)
        {
            throw Error(DiagnosticCodes.InvalidValue, $"{missing.Name} is missing ({missing.Description}). {advice}");
        }

        if (parsed.Errors.Count > 0)
        {
            throw Error(DiagnosticCodes.InvalidValue, $"{parsed.Errors[0].Message} {advice}");
        }
    }

    private static string? UnknownFlag(ParseResult parsed)
    {
        if (parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return null;
        }

        // The parser takes a misspelt flag for a positional argument wherever one is still open.
        return parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(token => token.Length > 1 && token[0] == '-');
    }

    private static bool IsMissing(Argument argument, ParseResult parsed) =>
        argument.Arity.MinimumNumberOfValues > 0 && parsed.GetResult(argument) is not { Tokens.Count: > 0 };

    private static OptionException Error(string code, string message) =>
        OptionException.From(new Diagnostic(code, message));
}
