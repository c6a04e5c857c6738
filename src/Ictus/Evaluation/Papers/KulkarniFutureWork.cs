using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>What Kulkarni leaves for later: the effect of the sampling rate, and a kernel that tunes itself.</summary>
/// <param name="paperRun">The data and folds.</param>
/// <param name="recipe">The paper's recipe.</param>
/// <param name="cases">The classes to tell apart, each written as in <c>N+F,S</c>.</param>
internal sealed class KulkarniFutureWork(PaperRun paperRun, Recipe recipe, string[] cases)
{
    private static readonly double[] OtherRatesHz = [256, 128, 100, 64, 32];

    private static readonly Dictionary<string, IReadOnlyList<object>> Grid = new()
    {
        ["c"] = [1, 10, 100],
        ["gamma"] = [0.004, 0.016, 0.064],
    };

    private static readonly (string Name, Pipeline Pipeline)[] Kernels =
    [
        ("RBF SVM, defaults", new Pipeline()),
        ("RBF SVM, tuned", new Pipeline { Tune = Grid }),
        ("Morlet LS-SVM, defaults", new Pipeline { Classifier = new LsSvm { Kernel = Kernel.Morlet } }),
        (
            "Morlet LS-SVM, tuned",
            new Pipeline
            {
                Classifier = new LsSvm { Kernel = Kernel.Morlet },
                Tune = Grid,
            }
        ),
    ];

    /// <summary>The number of extractions and cross-validations.</summary>
    public int Steps => OtherRatesHz.Length + ((1 + OtherRatesHz.Length + Kernels.Length) * cases.Length);

    public ReproducedTable ByRate(FeatureTable asRecorded)
    {
        List<ReproducedRow> rows = [.. Accuracies("sampling rate", "as recorded", recipe, asRecorded)];
        foreach (double rateHz in OtherRatesHz)
        {
            string line = Invariant($"{rateHz} Hz");
            Recipe resampled = recipe with { Name = $"{recipe.Name} at {line}", RateHz = rateHz };
            rows.AddRange(Accuracies("sampling rate", line, resampled, paperRun.Extract(resampled, paperRun.Data)));
        }

        return ReproducedTable.OfFutureWork(
            "accuracy by sampling rate",
            "The paper's descriptors and linear SVM, after resampling. A rate above the recorded one adds nothing to "
                + "the signal, but lets EMD place its extrema more finely.",
            rows
        );
    }

    public ReproducedTable ByKernel(FeatureTable features) =>
        ReproducedTable.OfFutureWork(
            "accuracy with kernel parameters chosen automatically",
            "The paper's descriptors. Where tuned, each fold chooses C from 1, 10 and 100 and γ from 0.004, 0.016 "
                + "and 0.064, in folds of its training segments.",
            Kernels.SelectMany(kernel =>
                Accuracies("kernel parameters", kernel.Name, recipe with { Pipeline = kernel.Pipeline }, features)
            )
        );

    private IEnumerable<ReproducedRow> Accuracies(string experiment, string line, Recipe tried, FeatureTable table)
    {
        foreach (string classes in cases)
        {
            CrossValidationResult result = paperRun.Validate(tried, table.WithClasses(classes.Split(',')));
            yield return PaperRun.Score(experiment, line, "accuracy", null, result, classes);
        }
    }
}
