using System.CommandLine;

namespace Ictus.Cli.Shell;

/// <summary><c>--patient-level</c>.</summary>
internal sealed class PatientLevelFlag(Verb verb)
{
    private readonly Option<string?> level = verb.Flag<string?>(
        "--patient-level",
        "N",
        "Level of folders, from 1, that names the patients; or none"
    );

    /// <summary>The value of <see cref="Formats.ReadOptions.PatientLevel"/>.</summary>
    public int? Resolve(CommandContext context)
    {
        if (string.Equals(context.Get(level)?.Trim(), "none", StringComparison.OrdinalIgnoreCase))
        {
            return 0;
        }

        int? number = context.Value<int?>(level);
        OptionException.ThrowIfOutside(level.Name, number ?? 1, 1);
        return number;
    }
}
