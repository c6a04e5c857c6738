using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Nine groups of features of EMD and DWT modes, each tested alone on focal against non-focal pairs.</summary>
internal sealed class FasilPaper : Paper
{
    private const double MeanWithEmd = 0.7366,
        MeanWithDwt = 0.68;

    private static readonly string[] Measures = ["accuracy", "sensitivity", "specificity"];

    /// <summary>Table 1, which is for EMD, in percent.</summary>
    private static readonly (string Name, string[] Features, double[] Scores)[] Groups =
    [
        ("Shannon entropy", ["shannon_entropy"], [58, 26, 90]),
        ("statistical features", ["mean", "std", "energy"], [68, 54, 82]),
        ("Higuchi fractal dimension", ["higuchi"], [71, 72, 70]),
        ("sample entropy", ["sample_entropy"], [73, 83, 60]),
        ("approximate entropy", ["approximate_entropy"], [75, 82, 68]),
        ("Petrosian fractal dimension", ["petrosian"], [75, 68, 82]),
        ("Rényi entropy", ["renyi_entropy"], [79, 82, 76]),
        ("Katz fractal dimension", ["katz"], [80, 88, 72]),
        ("exponential energy", ["exponential_energy"], [84, 84, 84]),
    ];

    public override string Name => "fasil";

    public override string Citation =>
        "Fasil and Rajesh 2020: Empirical mode decomposition of EEG signals for the effectual classification of seizures";

    public override string Needs => "the Bern-Barcelona pairs, in the two classes non-focal and focal";

    public override int Folds => 5;

    public override IEnumerable<ReproducedTable> Reproduce(Study study)
    {
        study.Plan(2 * (1 + Groups.Length));
        return study.Data.Classes.Count != 2
            ? throw study.Unsuitable()
            :
            [
                ByGroup(study, "EMD", "Table 1", MeanWithEmd, "It gives neither C nor γ."),
                ByGroup(
                    study,
                    "DWT",
                    "Figure 5",
                    MeanWithDwt,
                    "It names no wavelet, so we use db4, and prints only the mean accuracy."
                ),
            ];
    }

    private static ReproducedTable ByGroup(
        Study study,
        string method,
        string source,
        double publishedMean,
        string unknowns
    )
    {
        var recipe = Recipe.BuiltIn($"fasil-{method}");
        FeatureTable table = study.Extract(recipe, study.Data);
        IReadOnlyList<Feature> features = recipe.Blocks[0].Features;
        int[] Columns(string[] names) =>
            [.. Enumerable.Range(0, table.Columns.Count).Where(c => names.Contains(features[c % features.Count].Name))];
        CrossValidationResult[] results =
        [
            .. Groups.Select(group => study.Validate(recipe, table.TakeColumns(Columns(group.Features)))),
        ];

        IEnumerable<ReproducedRow> rows = Groups.SelectMany(
            (group, g) =>
                Measures.Select(
                    (measure, m) =>
                        Study.Score(
                            method,
                            group.Name,
                            measure,
                            method == "EMD" ? group.Scores[m] : null,
                            results[g]
                        ) with
                        {
                            OwnNote = group.Features is ["exponential_energy"]
                                ? "The paper only cites its formula for exponential energy; Σ exp(−x² / σ²) is our reading."
                                : "",
                        }
                )
        );
        var mean = new ReproducedRow(
            method,
            "mean of the nine",
            "accuracy",
            publishedMean,
            results.Average(result => result.Metrics.Accuracy)
        )
        {
            IsShare = true,
        };
        return new ReproducedTable(
            $"Feature groups with {method}, RBF SVM ({source})",
            Invariant(
                $"We had {study.Describe(results[0], "pairs")} One pair is {100.0 / table.Rows.Count:0.##} points of accuracy. The paper had 50 + 50 of the 7,500 and does not say which. {unknowns}"
            ),
            rows.Append(mean)
        );
    }
}
