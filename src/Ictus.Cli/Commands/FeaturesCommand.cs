using Ictus.Cli.Shell;

namespace Ictus.Cli.Commands;

internal sealed class FeaturesCommand() : Verb("features", "Not built yet.")
{
    public override void Run(Call call) => throw new NotImplementedException();
}
