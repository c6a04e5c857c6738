using System.CommandLine;
using Ictus.Cli.Shell;

namespace Ictus.Cli.Inputs;

/// <summary><c>--folds</c> and <c>--repeats</c>.</summary>
internal sealed class FoldFlags(Verb verb)
{
    private readonly Option<string?> folds = verb.Flag<string?>("--folds", "N", "Number of folds [default: 10]");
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

    public (int Folds, int Repeats) Resolve(CommandContext context)
    {
        int foldCount = context.Value<int?>(folds) ?? 10;
        int repeatCount = context.Value<int?>(repeats) ?? 1;
        OptionException.ThrowIfOutside("--folds", foldCount, 2);
        OptionException.ThrowIfOutside("--repeats", repeatCount, 1);
        return (foldCount, repeatCount);
    }
}
