using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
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
    private static readonly (string Name, Func<Metrics, double> Of)[] Shares =
    [
        ("Accuracy", metrics => metrics.Accuracy),
        ("Sensitivity", metrics => metrics.Sensitivity),
        ("Specificity", metrics => metrics.Specificity),
        ("PPV", metrics => metrics.Ppv),
        ("NPV", metrics => metrics.Npv),
        ("F1", metrics => metrics.F1),
    ];

    /// <summary>The segments, classes and folds of a result, as a sentence or two.</summary>
    internal static string Design(CrossValidationResult result)
    {
        FeatureTable table = result.Table;
        string classes = string.Join(
            ", ",
            table.Classes.Select(name => Invariant($"{name} ({table.Rows.Count(row => row.Label == name)})"))
        );
        string segments = Wording.Count(table.Rows.Count, "segment");
        string folds = Invariant(
            $"{result.Folds.Count / result.Repeats} folds, {Wording.Count(result.Repeats, "repeat")}"
        );
        string measures =
            table.Classes.Count == 2
                ? $"{table.Classes[1]} is the positive class."
                : "Measures other than accuracy are averaged over the classes.";
        return $"{segments}: {classes}. {folds}. {measures}";
    }

    /// <summary>Adds the scores, their figures, the features and the mistakes.</summary>
    internal static void Describe(Page page, CrossValidationResult result) => Describe(page, result, Rank(result));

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
        var page = new Page($"{result.Recipe.Name} on {Wording.FileName(data)}", Design(result))
        {
            Recipe = JsonNode.Parse(result.Recipe.ToJson()),
            Seed = result.Seed,
        };
        IReadOnlyList<RankedColumn> ranking = Rank(result);
        Describe(page, result, ranking);
        page.Collapsible("All features, ranked by the Kruskal-Wallis test", isOpen: false, () =>
            page.Add(Ranking(result.Table, ranking))
        );
        return page;
    }

    private static IReadOnlyList<RankedColumn> Rank(CrossValidationResult result) =>
        KruskalWallis.Rank(result.Table.ToMatrix());

    private static void Describe(Page page, CrossValidationResult result, IReadOnlyList<RankedColumn> ranking)
    {
        page.Facts([
            .. Shares.Select(share => (share.Name, Wording.Percent(share.Of(result.Metrics)))),
            ("AUC", Wording.Fixed(result.Metrics.Auc, 3)),
        ]);
        double[] OfEachFold(Func<Metrics, double> share) => [.. result.Folds.Select(fold => share(fold.Metrics))];
        Figure spread = ScoreFigures.Spread(
            "Spread over folds",
            "Score",
            [.. Shares.Select(share => (share.Name, OfEachFold(share.Of)))]
        );
        page.Add(
            ConfusionFigure.Of(result.Table.Classes, result.Metrics),
            ScoreFigures.Roc(result.Table.Classes, result.Metrics),
            spread with
            {
                IsSmall = true,
            },
            FeatureFigures.BestRanked(result.Table, ranking)
        );
        ListMistakes(page, result);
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

    private static void ListMistakes(Page page, CrossValidationResult result)
    {
        const int MaxNames = 500;
        string Name(Misclassification mistake) =>
            mistake.Row.Name
            + (mistake.Row.Window is { } window ? Invariant($" at {window.StartSeconds:0.##} s") : "")
            + (result.Repeats > 1 ? Invariant($" ({mistake.Times} of {result.Repeats} repeats)") : "");

        IReadOnlyList<Misclassification> mistakes = result.Mistakes;
        page.Add($"<h3>Misclassified: {Wording.Count(mistakes.Count, "segment")}</h3>");
        var table = new Table("True class", "Taken for", "Count", "Files") { TextColumns = [0, 1, 3] };
        var kinds = mistakes.GroupBy(mistake => (mistake.Row.Label, mistake.PredictedClass));
        foreach (var kind in kinds.OrderByDescending(kind => kind.Count()))
        {
            table.Add(
                kind.Key.Label,
                kind.Key.PredictedClass,
                Invariant($"{kind.Count()}"),
                Wording.List(kind.Select(Name), MaxNames)
            );
        }

        page.Add(table);
    }
}
