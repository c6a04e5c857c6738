using Ictus.Decomposition;
using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Signals;

namespace Ictus.Reports.Papers;

/// <summary>
/// Our version of the figures in which one paper shows data. No paper names its example signals, so ours are the first
/// of each class.
/// </summary>
internal abstract class PaperFigures(ReproductionResult result, RunOptions run)
{
    /// <summary>The one that sums up the paper.</summary>
    public abstract Figure Main { get; }

    /// <summary>In the paper's order.</summary>
    public abstract IEnumerable<Figure> All { get; }

    protected ReproductionResult Result => result;

    /// <summary>The unit of the samples; empty if the files state none.</summary>
    protected string SignalUnit => result.Data.Segments[0].Read()[0].Unit;

    public static PaperFigures Of(ReproductionResult result, RunOptions run) =>
        result.Paper switch
        {
            "kulkarni" => new KulkarniFigures(result, run),
            "fasil" => new FasilFigures(result, run),
            "akbari" => new AkbariFigures(result, run),
            "khaleelulla" => new KhaleelullaFigures(result, run),
            _ => throw new ArgumentOutOfRangeException(nameof(result), result.Paper, "This paper has no figures."),
        };

    protected static Figure Signals(string title, IEnumerable<Example> examples)
    {
        (string, Signal, string)[] rows = [.. examples.Select(example => (example.Name, example.Signal, Palette.Ink))];
        return new Figure(title, "Each row has its own scale.", width => ModeFigures.DrawRows(width, rows));
    }

    /// <summary>The rows of a table that hold the accuracy of a cross-validation.</summary>
    protected static ReproducedRow[] Accuracies(ReproducedTable table) =>
        [.. table.Rows.Where(row => row is { Column: "accuracy", Validation: not null })];

    /// <summary>The first channel of the first segment of a class.</summary>
    protected Example First(string label, string? description = null)
    {
        Segment segment = result.Data.WithClasses(label).Segments[0];
        return new Example($"{description ?? label}: {Path.GetFileName(segment.Name)}", segment.Read()[0]);
    }

    protected (string Name, Modes Modes) Decompose(Example example, Decomposer method) =>
        (example.Name, method.Decompose(example.Signal, run with { Progress = null }));

    protected sealed record Example(string Name, Signal Signal);
}
