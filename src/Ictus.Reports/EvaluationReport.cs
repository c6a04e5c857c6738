using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>How one recipe did in cross-validation: its scores, its features and its mistakes.</summary>
/// <param name="data">The name or path of the data set, for the title.</param>
/// <param name="result">The cross-validation.</param>
public sealed class EvaluationReport(string data, CrossValidationResult result) : Report
{
    /// <summary>The unit of the samples, for the axes of the features; empty if it is not known.</summary>
    public string SignalUnit { get; init; } = "";

    internal override Figure MainFigure(RunOptions run)
    {
        Figure[] panels =
        [
            ConfusionFigure.Of(result.Table.Classes, result.Metrics),
            ScoreFigures.Roc(result.Table.Classes, result.Metrics),
        ];
        if (!panels[0].IsSmall)
        {
            // A matrix of many classes needs the whole width.
            return panels[0];
        }

        Svg Draw(double width) => Svg.Grid(width, 300, panels, (cellWidth, panel) => panel.Draw(cellWidth));
        return new Figure("Confusion matrix and ROC", "", Draw);
    }

    internal override Page Compose(RunOptions run)
    {
        var page = new Page($"{result.Title} on {Wording.FileName(data)}", EvaluationSections.Design(result))
        {
            Recipe = JsonNode.Parse(result.Recipe.ToJson()),
            Seed = result.Seed,
        };
        var sections = new EvaluationSections(page, result, SignalUnit);
        EvaluationSections.AddCaveats(page, result.Caveats);
        sections.AddScores();
        page.Add(StudyFigures.ByPatient([(result.Recipe.Name, result)]));
        sections.AddDetails();
        page.Collapsible("All features, ranked by the Kruskal-Wallis test", isOpen: false, () =>
            page.Add(Ranking(result.Table, sections.Ranking))
        );
        return page;
    }

    private static Table Ranking(FeatureTable features, IReadOnlyList<RankedColumn> ranking)
    {
        var table = new Table("Rank", "Feature", "H", "p") { TextColumns = [1] };
        foreach ((int place, RankedColumn ranked) in ranking.Index())
        {
            table.Add(
                Invariant($"{place + 1}"),
                features.Columns[ranked.Column],
                Wording.Fixed(ranked.H, 1),
                ranked.P == 0 ? $"< {Wording.PowerOfTen(-300)}" : Wording.Number(ranked.P, 2)
            );
        }

        return table;
    }
}
