using Ictus.Cli.Shell;

namespace Ictus.Cli.Inputs;

/// <summary>Names each bad file of a batch once, however many of its windows fail.</summary>
internal sealed class BadFiles(CommandContext context)
{
    private readonly Dictionary<string, string> errors = [];

    /// <summary>The first error of each file.</summary>
    public IReadOnlyDictionary<string, string> Errors => errors;

    public void Add(string name, InputException failure)
    {
        if (errors.TryAdd(name, Hints.Word(failure)))
        {
            context.Fail(failure.Diagnostic);
        }
    }
}
