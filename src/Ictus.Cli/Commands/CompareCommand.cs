using Ictus.Cli.Shell;

namespace Ictus.Cli.Commands;

internal sealed class CompareCommand() : Verb("compare", "Not built yet.")
{
    public override void Run(Call call) => throw new NotImplementedException();
}
