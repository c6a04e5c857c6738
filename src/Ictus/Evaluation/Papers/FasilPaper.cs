using Ictus.Features;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Nine groups of features of EMD and DWT modes, each tested alone on focal against non-focal pairs.</summary>
internal sealed class FasilPaper : Paper
{
    private const double MeanWithEmd = 0.7366;
    private const double MeanWithDwt = 0.68;

    private const string ExponentialEnergyNote =
        "The paper only cites its formula for exponential energy; Σ exp(−x² / σ²) is our reading.";

    private static readonly string[] Measures = ["accuracy", "sensitivity", "specificity"];

    /// <summary>What EMD is combined with. The first has been computed already.</summary>
    private static readonly string[] Partners = ["dwt", "ewt", "vmd"];

    /// <summary>Table 1, which is for EMD, in percent.</summary>
    private static readonly FeatureGroup[] Groups =
    [
        new("Shannon entropy", ["shannon_entropy"], [58, 26, 90]),
        new("statistical features", ["mean", "std", "energy"], [68, 54, 82]),
        new("Higuchi fractal dimension", ["higuchi"], [71, 72, 70]),
        new("sample entropy", ["sample_entropy"], [73, 83, 60]),
        new("approximate entropy", ["approximate_entropy"], [75, 82, 68]),
        new("Petrosian fractal dimension", ["petrosian"], [75, 68, 82]),
        new("Rényi entropy", ["renyi_entropy"], [79, 82, 76]),
        new("Katz fractal dimension", ["katz"], [80, 88, 72]),
        new("exponential energy", ["exponential_energy"], [84, 84, 84]),
    ];

    public override string Name => "fasil";

    public override string Citation =>
        "Fasil and Rajesh 2020: "
        + "Empirical mode decomposition of EEG signals for the effectual classification of seizures";

    public override string Needs => "the Bern-Barcelona pairs, in the two classes non-focal and focal";

    public override string DataSource =>
        "The Fasil paper does not name its pairs. They are probably those of Data_F_50.zip and Data_N_50.zip at "
        + "doi:10.34810/data502, which we have not tried. Give both zips as downloaded.";

    public override int Folds => 5;

    public override IEnumerable<ReproducedTable> Reproduce(PaperRun paperRun)
    {
        paperRun.Plan((2 * (1 + Groups.Length)) + (3 * Partners.Length) + 1);
        if (paperRun.Data.Classes.Count != 2)
        {
            throw paperRun.WrongData();
        }

        return
        [
            ByGroup(paperRun, "EMD", "Table 1", MeanWithEmd, $"It gives neither C nor γ. {DataSource}"),
            ByGroup(
                paperRun,
                "DWT",
                "Figure 5",
                MeanWithDwt,
                "It names no wavelet, so we use db4, and prints only the mean accuracy."
            ),
            Combined(paperRun),
        ];
    }

    /// <summary>All eleven features of EMD alone, and beside those of each other transform.</summary>
    private static ReproducedTable Combined(PaperRun paperRun)
    {
        var recipe = Recipe.BuiltIn("fasil-emd");
        FeatureTable emd = paperRun.Features[recipe.Name];
        List<(string Line, CrossValidationResult Result)> results = [("EMD alone", paperRun.Validate(recipe, emd))];
        foreach (string method in Partners)
        {
            Recipe partner = recipe.WithMethod(method) with { Name = $"fasil-{method}" };
            FeatureTable own = paperRun.Features.GetValueOrDefault(partner.Name)
                ?? paperRun.Extract(partner, paperRun.Data);
            string name = method.ToUpperInvariant();
            results.Add(($"{name} alone", paperRun.Validate(recipe, own)));
            results.Add(($"EMD with {name}", paperRun.Validate(recipe, SideBySide(emd, own))));
        }

        return ReproducedTable.OfFutureWork(
            "EMD combined with other transforms",
            "All eleven features of each transform, side by side. EMD with DWT is the recipe fasil-emd-dwt. "
                + $"We had {paperRun.Describe(results[0].Result, "pairs")}",
            results.SelectMany(one =>
                Measures
                    .Append("ROC area")
                    .Select(measure => PaperRun.Score("combined", one.Line, measure, null, one.Result))
            )
        );
    }

    private static FeatureTable SideBySide(FeatureTable left, FeatureTable right) =>
        new(
            ColumnNames.Distinct(left.Columns.Concat(right.Columns)),
            [
                .. left.Rows.Zip(right.Rows, (a, b) =>
                    a with
                    {
                        Values = (double[])[.. a.Values.Span, .. b.Values.Span],
                    }
                ),
            ],
            left.Classes
        );

    private static ReproducedTable ByGroup(
        PaperRun paperRun,
        string method,
        string source,
        double publishedMean,
        string unknowns
    )
    {
        var recipe = Recipe.BuiltIn($"fasil-{method}");
        FeatureTable table = paperRun.Extract(recipe, paperRun.Data);
        IReadOnlyList<Feature> features = recipe.Blocks[0].Features;
        int[] Columns(string[] names) =>
            [.. Enumerable.Range(0, table.Columns.Count).Where(c => names.Contains(features[c % features.Count].Name))];
        CrossValidationResult[] results =
        [
            .. Groups.Select(group => paperRun.Validate(recipe, table.TakeColumns(Columns(group.Features)))),
        ];

        var rows = new List<ReproducedRow>();
        foreach ((FeatureGroup group, CrossValidationResult result) in Groups.Zip(results))
        {
            string ownNote = group.Features is ["exponential_energy"] ? ExponentialEnergyNote : "";
            foreach ((string measure, double percent) in Measures.Zip(group.Percents))
            {
                ReproducedRow row = PaperRun.Score(
                    method,
                    group.Name,
                    measure,
                    method == "EMD" ? percent : null,
                    result
                );
                rows.Add(row with { OwnNote = ownNote });
            }
        }

        double mean = results.Average(result => result.Metrics.Accuracy);
        rows.Add(new ReproducedRow(method, "mean of the nine", "accuracy", publishedMean, mean) { IsShare = true });
        string note =
            $"We had {paperRun.Describe(results[0], "pairs")} "
            + Invariant($"One pair is {100.0 / table.Rows.Count:0.##} points of accuracy. ")
            + $"The paper had 50 + 50 of the 7,500 and does not say which. {unknowns}";
        return new ReproducedTable($"Feature groups with {method}, RBF SVM ({source})", note, rows);
    }

    /// <summary>Features that are tested together, with the paper's number for each of the measures.</summary>
    private sealed record FeatureGroup(string Name, string[] Features, double[] Percents);
}
