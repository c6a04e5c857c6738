using System.CommandLine;
using Ictus.Formats;

namespace Ictus.Cli.Shell;

/// <summary>The flag <c>--events</c> of a command that learns from marked seizures.</summary>
internal sealed class EventsFlag(Verb verb)
{
    private readonly Option<string?> folder = verb.Flag<string?>(
        "--events",
        "DIR",
        "Take each recording's seizures from its review in this folder"
    );

    public ReadOptions Apply(CommandContext context, ReadOptions options)
    {
        if (context.Get(folder) is not { } path)
        {
            return options;
        }

        RecordingFiles.ThrowIfMissing(path);
        return options with { EventsFolder = path };
    }
}
