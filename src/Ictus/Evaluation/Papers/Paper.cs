namespace Ictus.Evaluation;

/// <summary>The experiments of one paper, with the numbers that it printed.</summary>
internal abstract class Paper
{
    public abstract string Name { get; }

    public abstract string Citation { get; }

    /// <summary>The data that it needs, as an error names them.</summary>
    public abstract string Needs { get; }

    /// <summary>Where to get those data.</summary>
    public virtual string DataSource => "The Bonn sets are at doi:10.34810/data490.";

    public virtual int Folds => 10;

    public abstract IEnumerable<ReproducedTable> Reproduce(PaperRun paperRun);
}
