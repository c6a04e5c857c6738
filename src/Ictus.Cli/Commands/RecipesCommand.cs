using Ictus.Cli.Shell;

namespace Ictus.Cli.Commands;

internal sealed class RecipesCommand() : Verb("recipes", "Not built yet.")
{
    public override void Run(Call call) => throw new NotImplementedException();
}
