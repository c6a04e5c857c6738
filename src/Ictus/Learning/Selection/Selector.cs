namespace Ictus.Learning;

/// <summary>A way to choose the columns that tell the classes apart.</summary>
public abstract record Selector : Method
{
    private protected Selector() { }

    /// <summary>Every built-in selector, with its default options.</summary>
    public static IReadOnlyList<Selector> All => Selectors.All.Methods;

    /// <summary>The built-in selector of this name. Options may follow after colons: <c>kruskal:keep=5</c>.</summary>
    /// <exception cref="OptionException">The name or an option is unknown, or a value is out of range.</exception>
    public static Selector Named(string name) => Selectors.All.Named(name);

    /// <summary>
    /// The chosen columns: at least one, rising. To judge the choice fairly, make it inside a <see cref="Pipeline"/>.
    /// </summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">A value is missing.</exception>
    public IReadOnlyList<int> Select(LabelledMatrix data, RunOptions? run = null)
    {
        Validate();
        Classifier.CheckComplete(data, Name);
        return [.. Choose(data, run ?? RunOptions.Default).Order()];
    }

    private protected abstract IEnumerable<int> Choose(LabelledMatrix data, RunOptions run);
}
