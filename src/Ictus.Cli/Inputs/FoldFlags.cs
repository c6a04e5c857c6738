using System.CommandLine;
using Ictus.Cli.Shell;
using Ictus.Evaluation;

namespace Ictus.Cli.Inputs;

/// <summary><c>--folds</c> and <c>--repeats</c>.</summary>
internal sealed class FoldFlags(Verb verb)
{
    private const string ByPatient = "patient";

    private readonly Option<string?> folds = verb.Flag<string?>(
        "--folds",
        "N|patient",
        "Number of folds, or one for each patient [default: 10]"
    );
    private readonly Option<string?> repeats = verb.Flag<string?>(
        "--repeats",
        "N",
        "How often the folds are drawn [default: 1]"
    );

    /// <summary>The text of <c>--folds</c> for a detector, whose folds are drawn once.</summary>
    public string? ForDetector(CommandContext context) =>
        context.Get(repeats) is null
            ? context.Get(folds)
            : throw new OptionException("A detector's folds are drawn once, so --repeats does not apply. Use --seed.");

    public bool AreGiven(CommandContext context) => (context.Get(folds) ?? context.Get(repeats)) is not null;

    public ValidationOptions Resolve(CommandContext context)
    {
        var options = new ValidationOptions { Repeats = context.Value<int?>(repeats) ?? 1 };
        OptionException.ThrowIfOutside("--repeats", options.Repeats, 1);
        if (context.Get(folds)?.Trim() is not { } text)
        {
            return options;
        }

        if (text.Equals(ByPatient, StringComparison.OrdinalIgnoreCase))
        {
            return options with { ByPatient = true };
        }

        if (text.Length > 0 && text.All(char.IsLetter))
        {
            throw FlagValues.Error(
                DiagnosticCodes.InvalidValue,
                "--folds",
                $"\"--folds\" must be a whole number or \"{ByPatient}\", but is \"{text}\"."
            );
        }

        int count = context.Value<int>(folds);
        OptionException.ThrowIfOutside("--folds", count, 2);
        return options with { Folds = count };
    }
}
