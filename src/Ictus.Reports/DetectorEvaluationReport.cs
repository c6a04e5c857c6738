using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>How a detector's recipe did on patients who were each left out of training in turn.</summary>
/// <param name="data">The name or path of the data set, for the title.</param>
/// <param name="result">The validation.</param>
public sealed class DetectorEvaluationReport(string data, DetectorValidation result) : Report
{
    internal override Figure MainFigure(RunOptions run)
    {
        double maxFlagged = result
            .Patients.Select(patient => 100 * patient.Scores.BackgroundFlagged)
            .Append(1)
            .Where(double.IsFinite)
            .Max();
        Panel[] panels =
        [
            new("Seizures found (%)", 100, scores => (double)scores.SeizuresFound / scores.Seizures),
            new("Background flagged (%)", maxFlagged, scores => scores.BackgroundFlagged),
        ];
        return new Figure(
            "By patient",
            "A patient without seizures, or without background, has no point on that side.",
            width => Svg.Grid(width, 320, panels, DrawPanel)
        );
    }

    internal override Page Compose(RunOptions run)
    {
        var page = new Page(
            $"The detector on {Wording.FileName(data)}",
            $"Each of {Wording.Count(result.Patients.Count, "patient")} was left out "
                + "of training and of the choice of the threshold in turn."
        )
        {
            Recipe = result.Recipe.ToJsonObject(),
        };
        page.Facts(
            ("Seizures found", Found(result.Scores)),
            ("Background flagged", Flagged(result.Scores)),
            ("Window AUC", Wording.Fixed(result.Roc.Area, 3))
        );
        string background = Wording.Duration(result.Scores.BackgroundSeconds);
        page.Paragraph($"Background is the time more than 6 s from any seizure: {background} here.");
        page.Add(
            MainFigure(run),
            ScoreFigures.Roc(
                [("All patients", result.Roc)],
                "Windows within a seizure against those of the background."
            )
        );

        var table = new Table("Patient", "Seizures found", "Background", "Flagged", "Window AUC", "Threshold");
        foreach ((string patient, SeizureScores scores, double auc, double threshold) in result.Patients)
        {
            table.Add(
                patient,
                Found(scores),
                Wording.Duration(scores.BackgroundSeconds),
                Flagged(scores),
                Wording.Fixed(auc, 3),
                Wording.Fixed(threshold, 2)
            );
        }

        page.Add(table);
        return page;
    }

    private static string Found(SeizureScores scores) => Invariant($"{scores.SeizuresFound} of {scores.Seizures}");

    private static string Flagged(SeizureScores scores) => Wording.Percent(scores.BackgroundFlagged);

    private Svg DrawPanel(double width, Panel panel)
    {
        string[] patients = [.. result.Patients.Select(patient => patient.Patient)];
        var chart = new RowChart(width, patients, Axis.Around([0, panel.MaxPercent], panel.Quantity));
        foreach ((int row, PatientResult patient) in result.Patients.Index())
        {
            chart.Point(row, 100 * panel.Share(patient.Scores), series: 0, count: 1);
        }

        return chart.Svg;
    }

    private sealed record Panel(string Quantity, double MaxPercent, Func<SeizureScores, double> Share);
}
