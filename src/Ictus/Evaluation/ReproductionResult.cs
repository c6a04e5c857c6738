using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>The tables of a paper beside ours.</summary>
public sealed class ReproductionResult
{
    internal ReproductionResult(
        Paper paper,
        Dataset data,
        ReproducedTable[] tables,
        IReadOnlyDictionary<string, FeatureTable> features
    )
    {
        Paper = paper.Name;
        Citation = paper.Citation;
        Data = data;
        Tables = tables.AsReadOnly();
        Features = features;
    }

    /// <summary>One of <see cref="Reproduction.Papers"/>.</summary>
    public string Paper { get; }

    /// <summary>Its authors and title.</summary>
    public string Citation { get; }

    /// <summary>The experiments.</summary>
    public IReadOnlyList<ReproducedTable> Tables { get; }

    /// <summary>The rows of all tables.</summary>
    public IReadOnlyList<ReproducedRow> Rows => [.. Tables.SelectMany(table => table.Rows)];

    /// <inheritdoc cref="CrossValidationResult.Caveats"/>
    public IReadOnlyList<Diagnostic> Caveats { get; internal init; } = [];

    internal Dataset Data { get; }

    /// <summary>The features behind the tables, by the name of their recipe.</summary>
    internal IReadOnlyDictionary<string, FeatureTable> Features { get; }
}
