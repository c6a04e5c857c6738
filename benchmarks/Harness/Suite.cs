namespace Ictus.Benchmarks;

/// <summary>
/// One named measurement. Every class derived from this is found and listed without being registered.
/// </summary>
internal abstract class Suite
{
    public static IReadOnlyList<Suite> All { get; } =
    [
        .. typeof(Suite)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Suite)) && !type.IsAbstract)
            .Select(type => (Suite)Activator.CreateInstance(type)!)
            .OrderBy(suite => suite.Place)
            .ThenBy(suite => suite.Name, StringComparer.Ordinal),
    ];

    /// <summary>What selects it on the command line.</summary>
    public abstract string Name { get; }

    public abstract string Summary { get; }

    /// <summary>Where it stands in the output; lower comes first.</summary>
    protected virtual int Place => 100;

    /// <summary>Measures, and prints with <see cref="Bench.Table"/> and <see cref="Bench.Row"/>.</summary>
    /// <exception cref="MissingException">A peer or data set is not installed.</exception>
    /// <exception cref="FailedException">A peer failed, or its results are not ours.</exception>
    public abstract void Run(Bench bench);

    /// <summary>The part of a measurement that needs a fresh process, started by <see cref="Child.Probe"/>.</summary>
    public virtual double[] Probe(Bench bench, string argument) => throw new NotSupportedException();
}
