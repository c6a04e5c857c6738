using System.CommandLine;

namespace Ictus.Cli.Shell;

/// <summary>One command of <c>ictus</c>, with the common flags. Its constructor adds its own flags.</summary>
internal abstract class Verb : Command
{
    protected Verb(string name, string summary, params string[] examples)
        : base(name, summary)
    {
        Examples = examples;
        foreach (Option option in CommonFlags.All)
        {
            Add(option);
        }
    }

    public IReadOnlyList<string> Examples { get; }

    public abstract void Run(CommandContext context);

    /// <summary>Adds a flag that takes a value, shown in help as <paramref name="value"/>.</summary>
    public Option<T> Flag<T>(string name, string value, string help, params string[] aliases)
    {
        var option = new Option<T>(name, aliases) { Description = help, HelpName = value };
        Options.Insert(Options.Count - CommonFlags.All.Count, option);
        return option;
    }

    /// <summary>Adds a flag that takes no value.</summary>
    public Option<bool> Switch(string name, string help)
    {
        Option<bool> option = Flag<bool>(name, "", help);
        option.Arity = ArgumentArity.Zero;
        return option;
    }

    /// <summary>Adds a positional argument.</summary>
    public Argument<T> Positional<T>(string name, string help, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = help, Arity = arity ?? ArgumentArity.ExactlyOne };
        Add(argument);
        return argument;
    }
}
