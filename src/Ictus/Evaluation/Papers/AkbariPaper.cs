using Ictus.Features;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Signals;

namespace Ictus.Evaluation;

/// <summary>Phase-space features of EWT rhythms, genetic selection and KNN.</summary>
internal sealed class AkbariPaper : Paper
{
    private const int FirstK = 2;

    private static readonly string[] Rhythms = ["delta", "theta", "alpha", "beta", "gamma"],
        Measures = ["accuracy", "sensitivity", "specificity", "PPV", "NPV"];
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
        "Akbari, Saraf Esmaili and Farzollah Zadeh 2020: Detection of seizure EEG signals based on reconstructed phase space of rhythms in EWT domain and genetic algorithm";

    public override string Needs => "the Bonn sets N, F and S";

    public override IEnumerable<ReproducedTable> Reproduce(Study study)
    {
        study.Plan(3 + (2 * Scores.Length));
        Dataset data = study.Require("N+F,S");
        var recipe = Recipe.BuiltIn("akbari-ewt");
        FeatureTable table = study.Extract(recipe, data);
        if (table.Columns.Count != PValues.Length)
        {
            throw new InputException(
                $"The paper \"{Name}\" needs {Needs}: one channel at 173.61 Hz. These segments have more channels or a lower rate."
            );
        }

        Pipeline unselected = recipe.Pipeline with { Selector = null };
        int[] chosen = [.. recipe.Pipeline.Train(table.ToMatrix(), study.Run).SelectedColumns];
        CrossValidationResult[] papersWay = VectorOps(
                study,
                recipe with
                {
                    Pipeline = unselected,
                },
                table.TakeColumns(chosen)
            ),
            inFolds = VectorOps(study, recipe, table);
        CrossValidationResult papersSet = study.Validate(
            recipe with
            {
                Pipeline = unselected,
            },
            table.TakeColumns([.. Enumerable.Range(0, Selected.Length).Where(c => Selected[c] == 1)])
        );
        return
        [
            Significance(
                table,
                study.Extract(
                    recipe with
                    {
                        Name = "misprinted area",
                        Blocks = [recipe.Blocks[0] with { Features = [Feature.Custom("area", MisprintedArea)] }],
                    },
                    data
                )
            ),
            Selection(chosen, inFolds[0], papersSet),
            ByK(
                "features chosen on all the data",
                papersWay,
                $"The paper's way: the selection has seen the tested segments, which can flatter the result. {study.Describe(papersWay[0])} Its folds and its random search cannot be repeated, hence the small differences."
            ),
            ByK(
                "features chosen inside the folds",
                inFolds,
                $"The fair way: each fold selects from its training segments only. {study.Describe(inFolds[0])} The paper did not do this; its numbers are those for features chosen on all the data. Where the folds choose nearly the same features as all the data do, the two tables agree."
            ),
        ];
    }

    private static CrossValidationResult[] VectorOps(Study study, Recipe recipe, FeatureTable table) =>
        [
            .. Enumerable
                .Range(FirstK, Scores.Length)
                .Select(k =>
                    study.Validate(
                        recipe with
                        {
                            Pipeline = recipe.Pipeline with
                            {
                                Classifier = (Knn)recipe.Pipeline.Classifier with { K = k },
                            },
                        },
                        table
                    )
                ),
        ];

    private static double[] PValuesOf(FeatureTable table) =>
        [.. KruskalWallis.Rank(table.ToMatrix()).OrderBy(ranked => ranked.Column).Select(ranked => ranked.P)];

    private static ReproducedTable Significance(FeatureTable table, FeatureTable misprinted)
    {
        string Why(int column, double p) =>
            Math.Abs(Math.Log10(p / PValues[column])) <= 1 ? ""
            : column == 0
                ? Invariant(
                    $"The paper's equation 8 drops a square from the ellipse. As printed there, the area has p = {PValuesOf(misprinted)[0]:0.00e0}."
                )
            : $"The p-values of {table.Columns[column]} are more than a factor of ten apart, for no cause that we know.";
        return new ReproducedTable(
            "Kruskal-Wallis p-values, N+F against S (Table 1)",
            "So far out in the tail, one segment on the wrong side can move p by a factor of ten.",
            PValuesOf(table)
                .Select(
                    (p, c) =>
                        new ReproducedRow("p-value", Rhythms[c / 2], Geometry[c % 2], PValues[c], p)
                        {
                            OwnNote = Why(c, p),
                        }
                )
        );
    }

    private static ReproducedTable Selection(
        int[] chosen,
        CrossValidationResult inFolds,
        CrossValidationResult papersSet
    ) =>
        new(
            "Selected features (Table 2)",
            "1 means selected; we read the paper's table as running from delta to gamma. "
                + Invariant($"So read, its set gives us {100 * papersSet.Metrics.Accuracy:0.00}% at k = {FirstK}. ")
                + "Unscaled, an area is over a hundred times smaller than its distance and changes few neighbours, and of equal sets we keep the smaller.",
            from c in Enumerable.Range(0, Selected.Length)
            let feature = $"{Rhythms[c / 2]}_{Geometry[c % 2]}"
            from row in new ReproducedRow[]
            {
                new("selected", feature, "on all the data", Selected[c], chosen.Contains(c) ? 1 : 0),
                new(
                    "selected",
                    feature,
                    "share of the folds",
                    null,
                    inFolds.Folds.Average(fold => fold.SelectedColumns.Contains(c) ? 1.0 : 0)
                )
                {
                    IsShare = true,
                },
            }
            select row
        );

    private static ReproducedTable ByK(string way, CrossValidationResult[] results, string note) =>
        new(
            $"City-block KNN, {way} (Table 3)",
            note,
            results.SelectMany(
                (result, i) =>
                    Measures.Select(
                        (measure, m) => Study.Score(way, Invariant($"k = {FirstK + i}"), measure, Scores[i][m], result)
                    )
            )
        );

    // With C² = S − 4 D for S² − 4 D, where S and D are the trace and determinant of the moments, |a b| goes with √|S² − C²|.
    private static double MisprintedArea(Signal rhythm)
    {
        ReadOnlySpan<double> x = rhythm.Samples[..^1],
            y = rhythm.Samples[1..];
        double xx = Vectors.Dot(x, x) / x.Length,
            yy = Vectors.Dot(y, y) / x.Length,
            xy = Vectors.Dot(x, y) / x.Length,
            trace = xx + yy;
        return Math.Sqrt(Math.Abs((trace * trace) - trace + (4 * ((xx * yy) - (xy * xy)))));
    }
}
