using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>How a detector's recipe did on people who were left out of training in turn.</summary>
/// <param name="data">The name or path of the data set, for the title.</param>
/// <param name="result">The validation.</param>
public sealed class DetectorEvaluationReport(string data, DetectorValidation result) : Report
{
    private const double HoursInDay = 24;

    private static readonly double[] RoundRates =
    [
        .. Enumerable
            .Range(-2, 9)
            .SelectMany(power => new[] { 1, 3 }.Select(digit => Math.Round(digit * Math.Pow(10, power), 2))),
    ];

    internal override Figure MainFigure(RunOptions run) =>
        result.Curve is { } curve ? CurveFigure(curve) : SourceFigure();

    internal override Page Compose(RunOptions run)
    {
        var page = new Page(
            $"The detector on {Wording.FileName(data)}",
            Invariant($"{Wording.Count(result.Patients.Count, "patient")} in {result.Folds} folds. ")
                + "Each fold was left out of training and of the choice of the threshold in turn."
        )
        {
            Recipe = result.Recipe.ToJsonObject(),
        };
        (double low, double high) = result.SensitivityInterval;
        page.Facts(
            ("Sensitivity", Wording.Percent(result.Sensitivity)),
            ("False alarms a day", Wording.Fixed(result.FalseAlarms.PerDay, 1)),
            ("Seizures found", Found(result.Scores.SeizuresFound, result.Scores.Seizures)),
            ("Background flagged", Wording.Percent(result.Scores.BackgroundFlagged)),
            ("Window AUC", Wording.Fixed(result.Roc.Area, 3))
        );
        page.Paragraph(
            $"Sensitivity is the mean over patients (95% interval {Wording.Percent(low)} to {Wording.Percent(high)}). "
                + $"The rate is from {Wording.Count(result.FalseAlarms.Count, "false alarm")} "
                + $"in {Wording.Fixed(result.FalseAlarms.BackgroundHours, 1)} hours of background "
                + $"(95% interval {Range(result.FalseAlarms)} a day)."
        );
        if (result.FalseAlarms.BackgroundHours < HoursInDay)
        {
            page.Notice("There is less than a day of background, so the rate does not tell what a day would give.");
        }

        if (result.Curve is not null)
        {
            page.Add(
                MainFigure(run),
                ScoreFigures.Roc(
                    [("All patients", result.Roc)],
                    "Windows within a seizure against those of the background."
                )
            );
            page.Heading("By length of seizure");
            page.Add(Lengths());
        }

        page.Heading("By source");
        page.Add(SourceFigure());
        page.Add(Sources());
        page.Heading("By patient");
        page.Add(Patients());
        return page;
    }

    private static string Found(int found, int seizures) => Invariant($"{found} of {seizures}");

    private static string Range(AlarmRate alarms) =>
        $"{Wording.Fixed(alarms.Low, 1)} to {Wording.Fixed(alarms.High, 1)}";

    private Figure CurveFigure(OperatingCurve curve) =>
        new(
            "Sensitivity against false alarms",
            "The line is one threshold for all folds. The mark is each fold at the threshold chosen without it.",
            width =>
            {
                // No alarm at all is drawn at half an alarm, since the axis is logarithmic.
                double least = 0.5 * HoursInDay / curve.BackgroundHours;
                double most = 600 * least;
                var x = new Axis(0.8 * least, most, "False alarms a day")
                {
                    IsLogarithmic = true,
                    Marks =
                    [
                        .. RoundRates
                            .Where(rate => rate >= least && rate <= most)
                            .Select(rate => (rate, Invariant($"{rate}"))),
                    ],
                };
                var chart = new Chart(width, null, x, new Axis(0, 102, "Sensitivity (%)"));
                double lowest = curve.ForFalseAlarms(most).Threshold;
                IEnumerable<OperatingPoint> shown = curve.Points.Where(point => point.Threshold >= lowest);
                chart.Line(
                    shown.Select(point => (Math.Max(least, point.FalseAlarmsPerDay), 100 * point.Sensitivity)),
                    Palette.Series(0)
                );
                Marker.Draw(
                    chart.Svg,
                    chart.X(Math.Clamp(result.FalseAlarms.PerDay, least, most)),
                    chart.Y(100 * result.Sensitivity),
                    series: 1
                );
                return chart.Svg;
            }
        )
        {
            IsSmall = true,
        };

    private Figure SourceFigure() => new("False alarms by source", "A source without background has no point.", width =>
        {
            double[] rates = [.. result.Sources.Select(source => source.FalseAlarms.PerDay)];
            var axis = Axis.Around([0, 1, .. rates.Where(double.IsFinite)], "False alarms a day");
            var chart = new RowChart(width, [.. result.Sources.Select(source => source.Source)], axis);
            for (int row = 0; row < rates.Length; row++)
            {
                chart.Point(row, rates[row], series: 0, count: 1);
            }

            return chart.Svg;
        });

    private Table Lengths()
    {
        var table = new Table("Length", "Seizures found");
        foreach ((double from, double to, int seizures, int found) in result.ByLength)
        {
            table.Add(
                double.IsFinite(to) ? Invariant($"{from} to {to} s") : Invariant($"{from} s or more"),
                Found(found, seizures)
            );
        }

        return table;
    }

    private Table Sources()
    {
        var table = new Table(
            "Source",
            "People",
            "Seizures found",
            "Background (h)",
            "False alarms",
            "A day",
            "95% interval"
        );
        foreach ((string source, int people, int seizures, int found, AlarmRate alarms) in result.Sources)
        {
            table.Add(
                source,
                Invariant($"{people}"),
                Found(found, seizures),
                Wording.Fixed(alarms.BackgroundHours, 1),
                Invariant($"{alarms.Count}"),
                Wording.Fixed(alarms.PerDay, 1),
                Range(alarms)
            );
        }

        return table;
    }

    private Table Patients()
    {
        var table = new Table(
            "Patient",
            "Fold",
            "Seizures found",
            "Background",
            "Flagged",
            "False alarms",
            "Window AUC",
            "Threshold"
        );
        foreach (PatientResult patient in result.Patients.OrderBy(one => one.Scores.Seizures == 0))
        {
            SeizureScores scores = patient.Scores;
            table.Add(
                patient.Patient,
                Invariant($"{patient.Fold}"),
                Found(scores.SeizuresFound, scores.Seizures),
                Wording.Duration(scores.BackgroundSeconds),
                Wording.Percent(scores.BackgroundFlagged),
                Invariant($"{patient.FalseAlarms.Count}"),
                Wording.Fixed(patient.Auc, 3),
                Wording.Fixed(patient.Threshold, 2)
            );
        }

        return table;
    }
}
