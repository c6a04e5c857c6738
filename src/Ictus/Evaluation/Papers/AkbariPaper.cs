using Ictus.Features;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Phase-space features of EWT rhythms, genetic selection and KNN.</summary>
internal sealed class AkbariPaper : Paper
{
    private const int FirstK = 2;

    private static readonly string[] Rhythms = ["delta", "theta", "alpha", "beta", "gamma"];
    private static readonly string[] Measures = ["accuracy", "sensitivity", "specificity", "PPV", "NPV"];
    private static readonly string[] Geometry = ["ellipse_area", "shortest_distance"];

    /// <summary>Table 1, rhythm by rhythm: the ellipse area, then the shortest distance.</summary>
    private static readonly double[] PValues =
    [
        4.83e-25,
        6.56e-29,
        3.31e-43,
        2.15e-42,
        5.64e-44,
        9.80e-44,
        2.88e-44,
        7.68e-44,
        1.11e-40,
        2.71e-42,
    ];

    /// <summary>Table 2, in the same order.</summary>
    private static readonly double[] Selected = [1, 0, 0, 1, 1, 0, 1, 1, 1, 0];

    /// <summary>Table 3, from k = 2 on, in percent.</summary>
    private static readonly double[][] Scores =
    [
        [98.33, 96, 99.50, 98.96, 98.02],
        [97.66, 97, 98, 96.03, 98.49],
        [97.66, 97, 98, 96.03, 98.49],
        [98, 98, 98, 96.07, 98.98],
        [97.66, 97, 98, 96.03, 98.49],
        [97.66, 98, 97.50, 95.14, 98.98],
        [97.66, 98, 97.50, 95.14, 98.98],
        [97.33, 97, 97.50, 95.09, 98.48],
    ];

    public override string Name => "akbari";

    public override string Citation =>
        "Akbari, Saraf Esmaili and Farzollah Zadeh 2020: Detection of seizure EEG signals "
        + "based on reconstructed phase space of rhythms in EWT domain and genetic algorithm";

    public override string Needs => "the Bonn sets N, F and S";

    public override IEnumerable<ReproducedTable> Reproduce(PaperRun paperRun)
    {
        paperRun.Plan(4 + (3 * Scores.Length));
        Dataset data = paperRun.Require("N+F,S");
        var recipe = Recipe.BuiltIn("akbari-ewt");
        FeatureTable table = paperRun.Extract(recipe, data);
        if (table.Columns.Count != PValues.Length)
        {
            throw new InputException(
                DiagnosticCodes.NotThePapersData,
                null,
                $"The paper \"{Name}\" needs {Needs}: one channel at 173.61 Hz. "
                    + $"These segments have more channels or a lower rate."
            );
        }

        Recipe withoutSelection = recipe with { Pipeline = recipe.Pipeline with { Selector = null } };
        int[] chosen = [.. recipe.Pipeline.Train(table.ToMatrix(), paperRun.Options).SelectedColumns];
        int[] chosenByPaper = [.. Enumerable.Range(0, Selected.Length).Where(column => Selected[column] == 1)];
        CrossValidationResult[] papersWay = ValidateEachK(paperRun, withoutSelection, table.TakeColumns(chosen));
        CrossValidationResult[] inFolds = ValidateEachK(paperRun, recipe, table);
        CrossValidationResult papersSet = paperRun.Validate(withoutSelection, table.TakeColumns(chosenByPaper));

        FeatureBlock areaAsPrinted = recipe.Blocks[0] with { Features = [Feature.Custom("area", MisprintedArea)] };
        Recipe misprinted = recipe with { Name = "misprinted area", Blocks = [areaAsPrinted] };
        string papersWayNote =
            "The paper's way: the selection has seen the tested segments, which can flatter the result. "
            + paperRun.Describe(papersWay[0])
            + " Its folds and its random search cannot be repeated, hence the small differences.";
        string inFoldsNote =
            "The fair way: each fold selects from its training segments only. "
            + paperRun.Describe(inFolds[0])
            + " The paper did not do this; its numbers are those for features chosen on all the data."
            + " Where the folds choose nearly the same features as all the data do, the two tables agree.";
        return
        [
            Significance(table, paperRun.Extract(misprinted, data)),
            Selection(chosen, inFolds[0], papersSet),
            ByK("features chosen on all the data", papersWay, papersWayNote),
            ByK("features chosen inside the folds", inFolds, inFoldsNote),
            OnVmd(paperRun, data, inFolds),
        ];
    }

    private static ReproducedTable OnVmd(PaperRun paperRun, Dataset data, CrossValidationResult[] onEwt)
    {
        var recipe = Recipe.BuiltIn("akbari-vmd");
        CrossValidationResult[] onVmd = ValidateEachK(paperRun, recipe, paperRun.Extract(recipe, data));
        var rows = new List<ReproducedRow>();
        for (int i = 0; i < onVmd.Length; i++)
        {
            string line = Invariant($"k = {FirstK + i}");
            rows.Add(PaperRun.Score("VMD", line, "accuracy", null, onEwt[i], "accuracy with EWT"));
            rows.AddRange(Measures.Take(3).Select(measure => PaperRun.Score("VMD", line, measure, null, onVmd[i])));
        }

        return ReproducedTable.OfFutureWork(
            "the same features on VMD",
            "The recipe akbari-vmd: five VMD modes in place of the five rhythms, with features chosen inside the same "
                + "folds.",
            rows
        );
    }

    private static CrossValidationResult[] ValidateEachK(PaperRun paperRun, Recipe recipe, FeatureTable table)
    {
        var knn = (Knn)recipe.Pipeline.Classifier;
        var results = new CrossValidationResult[Scores.Length];
        for (int i = 0; i < results.Length; i++)
        {
            Pipeline pipeline = recipe.Pipeline with { Classifier = knn with { K = FirstK + i } };
            results[i] = paperRun.Validate(recipe with { Pipeline = pipeline }, table);
        }

        return results;
    }

    private static double[] PValuesOf(FeatureTable table) =>
        [.. KruskalWallis.Rank(table.ToMatrix()).OrderBy(ranked => ranked.Column).Select(ranked => ranked.P)];

    private static ReproducedTable Significance(FeatureTable table, FeatureTable misprinted)
    {
        string Explain(int column, double p)
        {
            if (Math.Abs(Math.Log10(p / PValues[column])) <= 1)
            {
                return "";
            }

            if (column == 0)
            {
                return "The paper's equation 8 drops a square from the ellipse. "
                    + Invariant($"As printed there, the area has p = {PValuesOf(misprinted)[0]:0.00e0}.");
            }

            return $"The p-values of {table.Columns[column]} are more than a factor of ten apart, "
                + "for no cause that we know.";
        }

        ReproducedRow Row(double p, int column) =>
            new("p-value", Rhythms[column / 2], Geometry[column % 2], PValues[column], p)
            {
                OwnNote = Explain(column, p),
            };

        return new ReproducedTable(
            "Kruskal-Wallis p-values, N+F against S (Table 1)",
            "So far out in the tail, one segment on the wrong side can move p by a factor of ten.",
            PValuesOf(table).Select(Row)
        );
    }

    private static ReproducedTable Selection(
        int[] chosen,
        CrossValidationResult inFolds,
        CrossValidationResult papersSet
    )
    {
        var rows = new List<ReproducedRow>();
        for (int column = 0; column < Selected.Length; column++)
        {
            string feature = $"{Rhythms[column / 2]}_{Geometry[column % 2]}";
            double onAllData = chosen.Contains(column) ? 1 : 0;
            double shareOfFolds = inFolds.Folds.Average(fold => fold.SelectedColumns.Contains(column) ? 1.0 : 0);
            rows.Add(new ReproducedRow("selected", feature, "on all the data", Selected[column], onAllData));
            rows.Add(
                new ReproducedRow("selected", feature, "share of the folds", null, shareOfFolds) { IsShare = true }
            );
        }

        string note =
            "1 means selected; we read the paper's table as running from delta to gamma. "
            + Invariant($"So read, its set gives us {100 * papersSet.Metrics.Accuracy:0.00}% at k = {FirstK}. ")
            + "Unscaled, an area is over a hundred times smaller than its distance and changes few neighbours, "
            + "and of equal sets we keep the smaller.";
        return new ReproducedTable("Selected features (Table 2)", note, rows);
    }

    private static ReproducedTable ByK(string way, CrossValidationResult[] results, string note) =>
        new(
            $"City-block KNN, {way} (Table 3)",
            note,
            results.SelectMany(
                (result, i) =>
                    Measures.Select(
                        (measure, m) =>
                            PaperRun.Score(way, Invariant($"k = {FirstK + i}"), measure, Scores[i][m], result)
                    )
            )
        );

    // S and D are the trace and the determinant of the second moments. The paper prints C² = S − 4 D for S² − 4 D,
    // and the area is proportional to √|S² − C²|.
    private static double MisprintedArea(Signal rhythm)
    {
        ReadOnlySpan<double> x = rhythm.Samples[..^1];
        ReadOnlySpan<double> y = rhythm.Samples[1..];
        double xx = Vectors.Dot(x, x) / x.Length;
        double yy = Vectors.Dot(y, y) / x.Length;
        double xy = Vectors.Dot(x, y) / x.Length;
        double trace = xx + yy;
        return Math.Sqrt(Math.Abs((trace * trace) - trace + (4 * ((xx * yy) - (xy * xy)))));
    }
}
