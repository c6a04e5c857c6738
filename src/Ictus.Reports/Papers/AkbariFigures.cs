using Ictus.Decomposition;
using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;

namespace Ictus.Reports.Papers;

/// <summary>EWT rhythms and their phase space, with and without a seizure.</summary>
internal sealed class AkbariFigures(ReproductionResult result, RunOptions run) : PaperFigures(result, run)
{
    public override Figure Main
    {
        get
        {
            ReproducedRow[] papersWay = Accuracies(Result.Tables[2]);
            ReproducedRow[] inFolds = Accuracies(Result.Tables[3]);
            (string, double[])[] series =
            [
                ("Paper", [.. papersWay.Select(row => row.Published ?? double.NaN)]),
                ("Ours, features chosen on all the data", [.. papersWay.Select(row => row.Measured)]),
                ("Ours, chosen inside the folds", [.. inFolds.Select(row => row.Measured)]),
            ];
            return new Figure(
                "Table 3 as a figure: accuracy by the number of neighbours",
                "Only features chosen inside the folds give a fair estimate.",
                width => ScoreFigures.DrawPoints(width, [.. papersWay.Select(row => row.Line)], series)
            );
        }
    }

    public override IEnumerable<Figure> All
    {
        get
        {
            var ewt = new Ewt();
            Example[] examples = [First("F", "Seizure-free"), First("S", "Seizure")];
            (string Name, Modes Modes)[] rhythms = [.. examples.Select(example => Decompose(example, ewt))];
            return
            [
                Signals("Figure 2: a seizure-free signal and a seizure", examples),
                ModeFigures.FilterBank(ewt, rhythms[0].Modes) with
                {
                    Title = "Figure 3: the EWT filter bank",
                },
                ModeFigures.Stacks(
                    "Figure 4: their rhythms",
                    "The paper discards what we show as the residue.",
                    rhythms
                ),
                .. rhythms.Select(one =>
                    PhaseSpaceFigure.Of(one.Modes) with
                    {
                        Title = $"Figure 5: the phase space of the rhythms. {one.Name}",
                    }
                ),
                FeatureFigures.Chosen(
                    "Table 1 as a figure: the features by class",
                    Result.Features["akbari-ewt"],
                    SignalUnit,
                    _ => true
                ),
                Main,
            ];
        }
    }
}
