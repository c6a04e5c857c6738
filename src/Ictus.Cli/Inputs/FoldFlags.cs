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

    public bool AreGiven(CommandContext context) => (context.Get(folds) ?? context.Get(repeats)) is not null;

    public (int Folds, int Repeats) Resolve(CommandContext context)
    {
        int foldCount = context.Value<int?>(folds) ?? 10;
        int repeatCount = context.Value<int?>(repeats) ?? 1;
        OptionException.ThrowIfOutside("--folds", foldCount, 2);
        OptionException.ThrowIfOutside("--repeats", repeatCount, 1);
        return (foldCount, repeatCount);
    }
}
