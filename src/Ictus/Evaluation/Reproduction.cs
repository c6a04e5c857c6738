using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Runs the experiments of a paper, and sets each published number beside the measured one.</summary>
public static class Reproduction
{
    private static readonly Paper[] All =
    [
        new KulkarniPaper(),
        new FasilPaper(),
        new AkbariPaper(),
        new KhaleelullaPaper(),
    ];

    /// <summary>The names that <see cref="Run"/> knows.</summary>
    public static IReadOnlyList<string> Papers { get; } = [.. All.Select(paper => paper.Name)];

    /// <summary>Reproduces one paper.</summary>
    /// <param name="paper">One of <see cref="Papers"/>, or the name of its recipe.</param>
    /// <param name="data">The Bern-Barcelona pairs for <c>fasil</c>, and the Bonn sets for the others.</param>
    /// <param name="repeats">How often the paper's folds are drawn.</param>
    /// <param name="run">The seed, threads, progress and cancellation.</param>
    /// <exception cref="OptionException">There is no such paper, or the repeats are out of range.</exception>
    /// <exception cref="InputException">The data are not the paper's, or a segment cannot be read.</exception>
    public static ReproductionResult Run(string paper, Dataset data, int repeats = 1, RunOptions? run = null)
    {
        Paper found = Find(paper);
        OptionException.ThrowIfOutside("repeats", repeats, 1);
        var log = new WarningLog(run ?? RunOptions.Default);
        var paperRun = new PaperRun(found, data, repeats, log.Run);
        ReproducedTable[] tables = [.. found.Reproduce(paperRun)];
        IEnumerable<Diagnostic> ofFolds = tables
            .SelectMany(table => table.Rows)
            .SelectMany(row => row.Validation?.Caveats ?? []);
        return new ReproductionResult(found, data, tables, paperRun.Features)
        {
            Caveats = [.. ofFolds.Union(log.ToArray())],
        };
    }

    /// <summary>The one of <see cref="Papers"/> that a name means: <c>Akbari-EWT</c> gives <c>akbari</c>.</summary>
    /// <exception cref="OptionException">There is no such paper.</exception>
    public static string PaperNamed(string name) => Find(name).Name;

    /// <summary>Where the data of a paper can be had, as a sentence or two.</summary>
    /// <exception cref="OptionException">There is no such paper.</exception>
    public static string DataSource(string paper) => Find(paper).DataSource;

    private static Paper Find(string name)
    {
        string author = name.Split('-')[0].Trim();
        return All.FirstOrDefault(paper => paper.Name.Equals(author, StringComparison.OrdinalIgnoreCase))
            ?? throw new OptionException(DiagnosticCodes.UnknownName, "paper", Spelling.Unknown("paper", name, Papers));
    }
}
