using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>The ranking of recipes and classifiers on the same folds, and the scores of each.</summary>
/// <param name="data">The name or path of the data set, for the title.</param>
/// <param name="result">The comparison.</param>
public sealed class ComparisonReport(string data, ComparisonResult result) : Report
{
    private const int MaxCurves = 7;

    /// <inheritdoc cref="EvaluationReport.SignalUnit"/>
    public string SignalUnit { get; init; } = "";

    private bool HasFolds => result.Entries[0].Result.TrainingTable is null;

    internal override Figure MainFigure(RunOptions run) => HasFolds ? Spread() : StudyFigures.Intervals(result.Entries);

    internal override Page Compose(RunOptions run)
    {
        IReadOnlyList<ComparisonEntry> entries = result.Entries;
        var page = new Page($"Comparison on {Wording.FileName(data)}", EvaluationSections.Design(entries[0].Result))
        {
            Recipe = new JsonArray([.. entries.Select(entry => JsonNode.Parse(entry.Result.Recipe.ToJson()))]),
            Seed = entries[0].Result.Seed,
        };
        EvaluationSections.AddCaveats(page, result.Caveats);
        page.Add(Ranking());
        string correction = HasFolds ? ", corrected for overlapping training sets" : "";
        page.Note(
            $"Always guessing the largest class gives {Wording.Percent(entries[0].Result.Metrics.BaselineAccuracy)}. "
                + $"p is from the paired t-test against the best{correction}. "
                + "It is not adjusted for the number of entries."
        );
        page.Add(StudyFigures.Intervals(entries));
        if (HasFolds)
        {
            page.Add(Spread());
        }

        page.Add(StudyFigures.ByPatient([.. entries.Select(entry => (entry.Name, entry.Result))]));
        if (entries[0].Result.Table.Classes is [_, string positive])
        {
            page.Add(RocCurves(positive));
        }

        foreach ((int shown, ComparisonEntry entry) in entries.Index())
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (!page.HasRoom(shown, BudgetBytes))
            {
                page.Omissions = $"Only the best {shown} have a section of their own. Evaluate the others one by one.";
                break;
            }

            page.Collapsible(entry.Name, isOpen: shown == 0, () => Describe(page, entry.Result));
        }

        return page;
    }

    private void Describe(Page page, CrossValidationResult entry)
    {
        page.Paragraph($"What was run: {entry.Title}.");
        var sections = new EvaluationSections(page, entry, SignalUnit);
        sections.AddScores();
        sections.AddDetails();
    }

    private Figure Spread() =>
        ScoreFigures.Spread(
            "Accuracy over the folds",
            "Accuracy",
            [
                .. result.Entries.Select(entry =>
                    (entry.Name, entry.Result.Folds.Select(fold => fold.Metrics.Accuracy).ToArray())
                ),
            ]
        );

    private Figure RocCurves(string positiveClass)
    {
        string caption = $"{positiveClass} is the positive class.";
        if (result.Entries.Count > MaxCurves)
        {
            caption += Invariant($" These are the best {MaxCurves}.");
        }

        IEnumerable<ComparisonEntry> best = result.Entries.Take(MaxCurves);
        return ScoreFigures.Roc([.. best.Select(entry => (entry.Name, entry.Result.Metrics.Classes[1].Roc))], caption);
    }

    private Table Ranking()
    {
        var table = new Table(
            "Recipe and classifier",
            "Accuracy",
            "95% interval",
            "Balanced",
            "Kappa",
            "MCC",
            "Sensitivity",
            "Specificity",
            "AUC",
            "p"
        );
        foreach (ComparisonEntry entry in result.Entries)
        {
            table.Add(
                entry.Name,
                Wording.Percent(entry.Result.Metrics.Accuracy),
                EvaluationSections.Interval(entry.Result),
                Wording.Percent(entry.Result.Metrics.BalancedAccuracy),
                Wording.Fixed(entry.Result.Metrics.Kappa, 2),
                Wording.Fixed(entry.Result.Metrics.Mcc, 2),
                Wording.Percent(entry.Result.Metrics.Sensitivity),
                Wording.Percent(entry.Result.Metrics.Specificity),
                Wording.Fixed(entry.Result.Metrics.Auc, 3),
                Wording.Number(entry.P, 2)
            );
        }

        return table;
    }
}
