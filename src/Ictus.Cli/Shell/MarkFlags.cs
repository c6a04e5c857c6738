using System.CommandLine;
using Ictus.Formats;

namespace Ictus.Cli.Shell;

/// <summary>The flag that says what is a seizure, for every command that reads annotations.</summary>
internal sealed class MarkFlags(Verb verb)
{
    private readonly Option<string?> seizureNote = verb.Flag<string?>(
        "--seizure-note",
        "PATTERN",
        "Regular expression for the annotations and event types that are seizures"
    );

    public ReadOptions Apply(CommandContext context, ReadOptions options) =>
        options with
        {
            SeizureNote = context.Get(seizureNote),
        };
}
