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
        ("Accuracy", m => m.Accuracy),
        ("Sensitivity", m => m.Sensitivity),
        ("Specificity", m => m.Specificity),
        ("PPV", m => m.Ppv),
        ("NPV", m => m.Npv),
        ("F1", m => m.F1),
    ];

    /// <summary>The segments, classes and folds of a result, as a sentence or two.</summary>
    internal static string Design(CrossValidationResult result)
    {
        FeatureTable table = result.Table;
        string classes = string.Join(
            ", ",
            table.Classes.Select(name => Invariant($"{name} ({table.Rows.Count(row => row.Label == name)})"))
        );
        return Invariant(
                $"{Wording.Count(table.Rows.Count, "segment")}: {classes}. {result.Folds.Count / result.Repeats} folds, {Wording.Count(result.Repeats, "repeat")}. "
            )
            + (
                table.Classes.Count == 2
                    ? $"{table.Classes[1]} is the positive class."
                    : "Measures other than accuracy are averaged over the classes."
            );
    }

    /// <summary>Adds the scores, their figures, the features and the mistakes.</summary>
    internal static void Describe(Page page, CrossValidationResult result) => Describe(page, result, Rank(result));

    internal override Figure MainFigure(RunOptions run)
    {
        Figure[] panels =
        [
            ScoreFigures.Confusion(result.Table.Classes, result.Metrics),
            ScoreFigures.Roc(result.Table.Classes, result.Metrics),
        ];
        return !panels[0].IsSmall
            ? panels[0]
            : new Figure("Confusion matrix and ROC", "", width =>
                Svg.Grid(width, 300, panels, (cell, panel) => panel.Draw(cell))
            );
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
        page.Fold("All features, ranked by the Kruskal-Wallis test", isOpen: false, () =>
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
        page.Add(
            ScoreFigures.Confusion(result.Table.Classes, result.Metrics),
            ScoreFigures.Roc(result.Table.Classes, result.Metrics),
            ScoreFigures.Spread(
                "Spread over folds",
                "Score",
                [.. Shares.Select(share => (share.Name, result.Folds.Select(fold => share.Of(fold.Metrics)).ToArray()))]
            ) with
            {
                IsSmall = true,
            },
            FeatureFigures.MostTelling(result.Table, ranking)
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
        const int MostNames = 500;
        string Name((FeatureRow Row, string TakenFor, int Times) mistake) =>
            mistake.Row.Name
            + (mistake.Row.Window is { } window ? Invariant($" at {window.StartSeconds:0.##} s") : "")
            + (result.Repeats > 1 ? Invariant($" ({mistake.Times} of {result.Repeats} repeats)") : "");

        IReadOnlyList<(FeatureRow Row, string TakenFor, int Times)> mistakes = result.Mistakes;
        page.Add($"<h3>Misclassified: {Wording.Count(mistakes.Count, "segment")}</h3>");
        var table = new Table("True class", "Taken for", "Count", "Files") { TextColumns = [0, 1, 3] };
        foreach (
            var kind in mistakes
                .GroupBy(mistake => (mistake.Row.Label, mistake.TakenFor))
                .OrderByDescending(kind => kind.Count())
        )
        {
            table.Add(
                kind.Key.Label,
                kind.Key.TakenFor,
                Invariant($"{kind.Count()}"),
                Wording.List(kind.Select(Name), MostNames)
            );
        }

        page.Add(table);
    }
}
