using Ictus.Decomposition;
using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;

namespace Ictus.Reports.Papers;

/// <summary>EMD of normal and seizure signals, and descriptors against classifiers.</summary>
internal sealed class KulkarniFigures(ReproductionResult result, RunOptions run) : PaperFigures(result, run)
{
    public override Figure Main =>
        new(
            "Figure 4: accuracy by descriptor and classifier",
            "One panel for each of the cases that we chose; commas part the classes.",
            DrawAccuracies
        );

    public override IEnumerable<Figure> All
    {
        get
        {
            Example[] examples = [First("Z", "Normal"), First("S", "Seizure")];
            (string Name, Modes Modes)[] firstThree =
            [
                .. examples.Select(example => Decompose(example, new Emd { ModeCount = 3 })),
            ];
            return
            [
                Signals("One signal of each set", Result.Data.Classes.Select(label => First(label))),
                ModeFigures.Stacks(
                    "Figure 2: the first three modes",
                    "The descriptors are taken from these.",
                    firstThree
                ),
                .. firstThree.Select(one =>
                    ModeFigures.Spectra(one.Modes) with
                    {
                        Title = $"Their spectra. {one.Name}",
                    }
                ),
                ModeFigures.Stacks(
                    "Figure 3: a normal signal and all of its modes",
                    "The modes and the residue add up to the signal.",
                    [Decompose(examples[0], new Emd())]
                ),
                Main,
                .. Cases.Where(table => table.Rows[0].Validation!.Table.Classes.Count == 2).Select(Roc),
                .. Result.Tables.Where(table => table.IsFutureWork).Select(FutureWork),
            ];
        }
    }

    private ReproducedTable[] Cases =>
        [.. Result.Tables.Where(table => !table.IsFutureWork && table.Rows.All(IsAccuracy))];

    private static bool IsAccuracy(ReproducedRow row) => row is { IsShare: true, Validation: not null };

    private static string Classes(ReproducedTable table) => string.Join(", ", table.Rows[0].Validation!.Table.Classes);

    private Svg DrawAccuracies(double width)
    {
        string[] descriptors = [.. Cases[0].Rows.Select(row => row.Line).Distinct()];
        string[] classifiers = [.. Cases[0].Rows.Select(row => row.Column).Distinct()];
        (string, double[][])[] panels = [.. Cases.Select(table => (Classes(table), ByColumn(table)))];
        return ScoreFigures.DrawPanels(width, descriptors, classifiers, panels);
    }

    private static double[][] ByColumn(ReproducedTable table) =>
        [.. table.Rows.GroupBy(row => row.Column, row => row.Measured).Select(Enumerable.ToArray)];

    private static Figure FutureWork(ReproducedTable table)
    {
        string[] lines = [.. table.Rows.Select(row => row.Line).Distinct()];
        (string, double[])[] cases = [.. table.Rows.Select(row => row.Column).Distinct().Zip(ByColumn(table))];
        return new Figure(table.Title, table.Note, width => ScoreFigures.DrawPoints(width, lines, cases));
    }

    private static Figure Roc(ReproducedTable table)
    {
        IGrouping<string, ReproducedRow> proposed = table.Rows.GroupBy(row => row.Line).First();
        Figure figure = ScoreFigures.Roc(
            [.. proposed.Select(row => (row.Column, row.Validation!.Metrics.Classes[1].Roc))],
            $"Each classifier on the {proposed.Key}."
        );
        return figure with { Title = $"ROC curves: {Classes(table)}" };
    }
}
