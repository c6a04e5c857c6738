using Ictus.Decomposition;
using Ictus.Evaluation;
using Ictus.Recipes;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;

namespace Ictus.Reports.Papers;

/// <summary>EMD of focal and non-focal signals, and EMD against DWT.</summary>
internal sealed class FasilFigures(ReproductionResult result, RunOptions run) : PaperFigures(result, run)
{
    private const string RecipeName = "fasil-emd";

    public override Figure Main
    {
        get
        {
            ReproducedRow[] emd = Accuracies(Result.Tables[0]);
            ReproducedRow[] dwt = Accuracies(Result.Tables[1]);
            (string, double[])[] series =
            [
                ("EMD, paper", [.. emd.Select(row => row.Published ?? double.NaN)]),
                ("EMD, ours", [.. emd.Select(row => row.Measured)]),
                ("DWT, ours", [.. dwt.Select(row => row.Measured)]),
            ];
            return new Figure(
                "Figure 5: EMD against DWT",
                "Lines are the means. The paper had other signals, and prints only the mean for DWT.",
                width => ScoreFigures.DrawPoints(width, [.. emd.Select(row => row.Line)], series, showsMeans: true)
            );
        }
    }

    public override IEnumerable<Figure> All =>
        [
            Modes("Figure 2: a focal signal and six modes", Result.Data.Classes[1]),
            Modes("Figure 3: a non-focal signal and six modes", Result.Data.Classes[0]),
            FeatureFigures.Chosen(
                "Figure 4: the exponential energy of four modes",
                Result.Features[RecipeName],
                SignalUnit,
                name => name.EndsWith("exponential_energy", StringComparison.Ordinal)
            ),
            Main,
        ];

    private Figure Modes(string title, string label)
    {
        Example example = First(label);
        example = example with
        {
            Signal = Recipe.BuiltIn(RecipeName).Filter!.Apply(example.Signal, RunOptions.Default),
        };
        return ModeFigures.Stacks(
            title,
            "The first channel of the pair, after the recipe's low-pass filter.",
            [Decompose(example, new Emd { ModeCount = 6 })]
        );
    }
}
