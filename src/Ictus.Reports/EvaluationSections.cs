using Ictus.Evaluation;
using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>The parts of a page that describe one result, alone or as an entry of a comparison.</summary>
internal sealed class EvaluationSections(Page page, CrossValidationResult result, string signalUnit)
{
    private const int MaxImportant = 10;

    private static readonly (string Name, Func<Metrics, double> Of)[] Shares =
    [
        ("Accuracy", metrics => metrics.Accuracy),
        ("Sensitivity", metrics => metrics.Sensitivity),
        ("Specificity", metrics => metrics.Specificity),
        ("PPV", metrics => metrics.Ppv),
        ("NPV", metrics => metrics.Npv),
        ("F1", metrics => metrics.F1),
    ];

    /// <summary>The features by how well each tells the classes apart.</summary>
    public IReadOnlyList<RankedColumn> Ranking { get; } = KruskalWallis.Rank(Described(result).ToMatrix());

    /// <summary>The segments, classes and folds of a result, as two sentences.</summary>
    public static string Design(CrossValidationResult result) =>
        result.Table.Classes is [_, string positive]
            ? $"{result.Design}. {positive} is the positive class."
            : $"{result.Design}. Sensitivity and the measures after it are averaged over the classes.";

    /// <summary>The 95% interval of the accuracy.</summary>
    public static string Interval(CrossValidationResult result) =>
        $"{Wording.Fixed(100 * result.AccuracyLow, 1)} to {Wording.Percent(result.AccuracyHigh)}";

    public static void AddCaveats(Page page, IEnumerable<Diagnostic> caveats)
    {
        const int MaxCaveats = 8;
        string[] messages = [.. caveats.Select(caveat => caveat.Message).Distinct()];
        foreach (string message in messages.Take(MaxCaveats))
        {
            page.Notice(message);
        }

        if (messages.Length > MaxCaveats)
        {
            page.Notice($"There are {Wording.Count(messages.Length - MaxCaveats, "more warning")}.");
        }
    }

    /// <summary>Adds the scores and their figures.</summary>
    public void AddScores()
    {
        Metrics metrics = result.Metrics;
        page.Facts(
            ("Accuracy", Wording.Percent(metrics.Accuracy)),
            ("95% interval", Interval(result)),
            ("Always the largest class", Wording.Percent(metrics.BaselineAccuracy)),
            ("Balanced accuracy", Wording.Percent(metrics.BalancedAccuracy)),
            ("Kappa", Wording.Fixed(metrics.Kappa, 3)),
            ("MCC", Wording.Fixed(metrics.Mcc, 3))
        );
        page.Facts([
            .. Shares.Skip(1).Select(share => (share.Name, Wording.Percent(share.Of(metrics)))),
            ("AUC", Wording.Fixed(metrics.Auc, 3)),
        ]);
        page.Add([
            ConfusionFigure.Of(result.Table.Classes, metrics),
            ScoreFigures.Roc(result.Table.Classes, metrics),
            .. result.TrainingTable is null ? [Spread()] : Array.Empty<Figure>(),
            FeatureFigures.BestRanked(Described(result), Ranking, signalUnit),
        ]);
    }

    /// <summary>Adds what tuning chose, the features that the models relied on, and the mistakes.</summary>
    public void AddDetails()
    {
        var choices = new Table("Tuning chose", "Folds");
        foreach ((string choice, int folds) in result.Choices)
        {
            choices.Add(choice, Invariant($"{folds}"));
        }

        page.Add(choices);
        var importance = new Table("Feature most relied on", "Rise of the Brier score", "Fall of accuracy (points)");
        foreach (FeatureImportance feature in result.Importance.Take(MaxImportant))
        {
            importance.Add(
                feature.Feature,
                Wording.Fixed(feature.BrierIncrease, 4),
                Wording.Fixed(100 * feature.AccuracyDrop, 1)
            );
        }

        page.Add(importance);
        ListMistakes();
    }

    /// <summary>The rows whose features are shown. A test set may have one class only.</summary>
    private static FeatureTable Described(CrossValidationResult result) => result.TrainingTable ?? result.Table;

    private Figure Spread()
    {
        double[] OfEachFold(Func<Metrics, double> share) => [.. result.Folds.Select(fold => share(fold.Metrics))];
        Figure spread = ScoreFigures.Spread(
            "Spread over folds",
            "Score",
            [.. Shares.Select(share => (share.Name, OfEachFold(share.Of)))]
        );
        return spread with { IsSmall = true };
    }

    private void ListMistakes()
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
                ShortList.Of(kind.Select(Name), MaxNames)
            );
        }

        page.Add(table);
    }
}
