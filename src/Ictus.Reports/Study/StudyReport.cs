using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Pages;
using Ictus.Reports.Study;
using Ictus.Studies;

namespace Ictus.Reports;

/// <summary>
/// Detections against a reference: the figures and tables of a paper, and the EEG of missed seizures and false alarms
/// if the recordings are at hand.
/// </summary>
/// <param name="study">The scores.</param>
public sealed class StudyReport(StudyScores study) : Report
{
    private const double DaySeconds = 86_400;

    /// <summary>The command that opens the recordings for review. If it is null, the page shows none.</summary>
    public string? ReviewCommand { get; init; }

    /// <summary>
    /// Names the options that the study's warnings mention, as for <see cref="Diagnostic.Describe"/>.
    /// </summary>
    public Func<OptionMention, string> SpellOption { get; init; } = option => option.Member;

    internal override Figure MainFigure(RunOptions run) =>
        ScoringFigures.Curve(study) ?? ScoringFigures.Patients(study);

    internal override Page Compose(RunOptions run)
    {
        var page = new Page(
            $"{Wording.FileName(study.DetectionsPath)} against {Wording.FileName(study.ReferencePath)}",
            $"{Wording.Count(study.Recordings.Count, "recording")} of "
                + $"{Wording.Count(study.Patients.Count, "patient")}, "
                + $"{Wording.Duration(study.Total.DurationSeconds)} in all, scored by the rules of SzCORE."
        );
        var eeg = new EventPages(study, ReviewCommand is not null);
        AddSummary(page);
        AddNotices(page);
        page.Add(SmallFigures());
        page.Heading("Scores");
        StudySections.AddScores(page, study);
        page.Heading("By patient");
        page.Add(ScoringFigures.Patients(study));
        StudySections.AddPatients(page, study);
        StudySections.AddCurve(page, study.Curve);

        // The tables link to the EEG, so it must be known first what fits. They take about this much of the budget.
        const int TableBytes = 2_000_000;
        eeg.Draw(BudgetBytes - Math.Min(TableBytes, BudgetBytes / 4), run);
        StudySections.AddSeizures(page, study, eeg);
        StudySections.AddFalseAlarms(page, study, eeg);
        eeg.AddTo(page, ReviewCommand);
        return page;
    }

    private protected override IEnumerable<Figure> AllFigures(RunOptions run) =>
        [.. SmallFigures(), ScoringFigures.Patients(study)];

    private IEnumerable<Figure> SmallFigures() =>
        new[]
        {
            ScoringFigures.Curve(study),
            ScoringFigures.Latency(study),
            ScoringFigures.Burden(study),
        }.OfType<Figure>();

    private void AddSummary(Page page)
    {
        SeizureScores total = study.Total;
        page.Facts(
            ("Sensitivity", Wording.Percent(total.ByEvent.Sensitivity)),
            ("False alarms a day", Wording.Fixed(total.ByEvent.FalsePositivesPerDay, 1)),
            ("Precision", Wording.Percent(total.ByEvent.Precision)),
            ("F1", Wording.Percent(total.ByEvent.F1)),
            ("Seizures found", Invariant($"{total.SeizuresFound} of {total.Seizures}")),
            ("Median latency", StudySections.Seconds(study.LatencySeconds))
        );
        page.Paragraph(
            "The first four are by event, and are means over patients. The 95% interval of the sensitivity is "
                + $"{StudySections.PercentRange(study.Sensitivity)}, and that of the false alarms "
                + $"{StudySections.RateRange(study.FalseAlarmsPerDay)} a day. Pooled over all recordings there are "
                + $"{Wording.Fixed(study.PooledFalseAlarmsPerDay.Value, 1)} false alarms a day "
                + $"({StudySections.RateRange(study.PooledFalseAlarmsPerDay)})."
        );
    }

    // One notice for each kind, so that a thousand of one kind cannot push another off the page.
    private void AddNotices(Page page)
    {
        foreach (IGrouping<string, Diagnostic> kind in study.Errors.Concat(study.Warnings).GroupBy(one => one.Code))
        {
            int others = kind.Count() - 1;
            string more = others > 0 ? Invariant($" {others:N0} more of this kind.") : "";
            page.Notice(kind.First().Describe(SpellOption) + more);
        }

        if (study.Total.DurationSeconds < DaySeconds)
        {
            page.Notice(
                $"The rates a day are scaled up from only {Wording.Duration(study.Total.DurationSeconds)}, "
                    + "and do not tell what a day of EEG would give."
            );
        }
    }
}
