using Ictus.Evaluation;
using Ictus.Reports.Drawing;
using Ictus.Studies;

namespace Ictus.Reports.Study;

/// <summary>The figures of a <see cref="StudyReport"/>. One that would have nothing to show is null.</summary>
internal static class ScoringFigures
{
    private const int MaxPatients = 60;
    private const string RateTitle = "False alarms (per 24 h)";

    // The margins keep 0 and 100 off the axes.
    private static readonly Axis Sensitivity = new(-3, 103, "Sensitivity (%)");
    private static readonly Pen IntervalPen = new(Palette.Grey, 1.2);

    public static Figure? Curve(StudyScores study)
    {
        if (study.Curve is not { } curve || curve.Points[0].Scores.ByEvent.Reference == 0)
        {
            return null;
        }

        string caption =
            Invariant($"By event and as means over patients, at thresholds from {curve.Points[0].Threshold} to ")
            + Invariant(
                $"{curve.Points[^1].Threshold}. Pauses of up to {curve.JoinSeconds} s are joined, and an event "
            )
            + Invariant($"needs {curve.ShortestSeconds} s above the threshold. The bars are 95% intervals. ")
            + RateScale.Description;
        return new Figure("Sensitivity against false alarms", caption, width => DrawCurve(width, study, curve))
        {
            IsSmall = true,
        };
    }

    public static Figure? Latency(StudyScores study)
    {
        double[] latencies =
        [
            .. study
                .Recordings.SelectMany(recording => recording.Seizures)
                .Where(seizure => seizure.IsFound)
                .Select(seizure => seizure.LatencySeconds)
                .Order(),
        ];
        if (latencies.Length == 0)
        {
            return null;
        }

        const string Caption =
            "The share of all marked seizures whose first detection has begun by each time. A detector that runs live "
            + "reports an event some seconds after the start that it gives it.";
        return new Figure("Detection latency", Caption, width => DrawLatency(width, study, latencies))
        {
            IsSmall = true,
        };
    }

    public static Figure? Burden(StudyScores study)
    {
        SeizureBurden[] burdens =
        [
            .. study.Patients.Select(patient => patient.Burden).Where(burden => burden.RecordedSeconds > 0),
        ];
        double most = burdens
            .Select(burden => Math.Max(burden.MarkedMinutesPerHour, burden.DetectedMinutesPerHour))
            .DefaultIfEmpty()
            .Max();
        if (most == 0)
        {
            return null;
        }

        Svg Draw(double width)
        {
            var x = new Axis(-0.03 * most, 1.05 * most, "Marked seizure burden (min/h)");
            var chart = new Chart(width, null, x, x with { Title = "Detected seizure burden (min/h)" });
            chart.Line([(0, 0), (x.Max, x.Max)], Pen.Guide);
            foreach (SeizureBurden burden in burdens)
            {
                Marker.Draw(
                    chart.Svg,
                    chart.X(burden.MarkedMinutesPerHour),
                    chart.Y(burden.DetectedMinutesPerHour),
                    series: 0
                );
            }

            return chart.Svg.Append(new Legend(width, chart.Left).Point("Patient", 0).Line("Equal", Pen.Guide).Svg);
        }

        return new Figure(
            "Seizure burden",
            "The time inside detections, true or false, against the time inside marked seizures.",
            Draw
        )
        {
            IsSmall = true,
        };
    }

    public static Figure Patients(StudyScores study)
    {
        PatientScores[] patients =
        [
            .. study.Patients.OrderBy(patient => patient.Scores.Seizures == 0).Take(MaxPatients),
        ];
        List<PatientRow> rows =
        [
            .. patients.Select(one => new PatientRow(
                Wording.FileName(one.Patient),
                one.Sensitivity,
                one.FalseAlarmsPerDay,
                IsMean: false
            )),
        ];
        if (study.Patients.Count > 1)
        {
            rows.Add(new PatientRow("Mean", study.Sensitivity, study.FalseAlarmsPerDay, IsMean: true));
        }

        string caption =
            "By event, with 95% intervals: Wilson's for a patient's sensitivity, Poisson's for the rate, "
            + $"and a bootstrap over patients for their means. {RateScale.Description}";
        if (study.Patients.Count > patients.Length)
        {
            caption += Invariant($" These are {patients.Length} of the {study.Patients.Count} patients.");
        }

        return new Figure("Sensitivity and false alarms by patient", caption, width => DrawPatients(width, rows));
    }

    private static Svg DrawCurve(double width, StudyScores study, ThresholdCurve curve)
    {
        (double Rate, double Percent)[] points =
        [
            .. curve.Points.Select(point =>
                (point.Scores.ByEvent.FalsePositivesPerDay, 100 * point.Scores.ByEvent.Sensitivity)
            ),
        ];
        IntervalEstimate rate = study.FalseAlarmsPerDay;
        IntervalEstimate sensitivity = study.Sensitivity;
        var scale = new RateScale([.. points.Select(point => point.Rate), rate.High]);
        var chart = new Chart(width, null, scale.Axis, Sensitivity);
        chart.Line(points.Select(point => (RateScale.Place(point.Rate), point.Percent)), Palette.Series(0));
        foreach ((double perDay, double percent) in points.Where(point => double.IsFinite(point.Rate + point.Percent)))
        {
            chart.Svg.Dot(chart.X(RateScale.Place(perDay)), chart.Y(percent), 1.8, Palette.Blue);
        }

        double x = RateScale.Place(rate.Value);
        double y = 100 * sensitivity.Value;
        chart.Line([(RateScale.Place(rate.Low), y), (RateScale.Place(rate.High), y)], IntervalPen);
        chart.Line([(x, 100 * sensitivity.Low), (x, 100 * sensitivity.High)], IntervalPen);
        if (double.IsFinite(x + y))
        {
            Marker.Draw(chart.Svg, chart.X(x), chart.Y(y), series: 1);
        }

        return chart.Svg.Append(
            new Legend(width, chart.Left).Line("Thresholds", Palette.Series(0)).Point("As detected", 1).Svg
        );
    }

    private static Svg DrawLatency(double width, StudyScores study, double[] latencies)
    {
        Axis x = Axis.Around([0, .. latencies], "Time from the marked onset (s)");
        var chart = new Chart(width, null, x, Sensitivity with { Title = "Seizures found (%)" });
        double PercentOf(int count) => 100.0 * count / study.Total.Seizures;

        List<(double, double)> steps = [(x.Min, 0)];
        foreach ((int earlier, double seconds) in latencies.Index())
        {
            steps.Add((seconds, PercentOf(earlier)));
            steps.Add((seconds, PercentOf(earlier + 1)));
        }

        steps.Add((x.Max, PercentOf(latencies.Length)));
        chart.Line([(study.LatencySeconds, 0), (study.LatencySeconds, 100)], Pen.Guide);
        chart.Line(steps, Palette.Series(0));
        string median = $"Median of those found, {StudySections.Seconds(study.LatencySeconds)}";
        return chart.Svg.Append(new Legend(width, chart.Left).Line(median, Pen.Guide).Svg);
    }

    private static Svg DrawPatients(double width, List<PatientRow> rows)
    {
        var scale = new RateScale(rows.Select(row => row.Rate.High));
        Panel[] panels =
        [
            new(Sensitivity, row => row.Sensitivity, share => 100 * share),
            new(scale.Axis, row => row.Rate, RateScale.Place),
        ];
        return Svg.Grid(width, 320, panels, (cell, panel) =>
        {
            var chart = new RowChart(cell, [.. rows.Select(row => row.Name)], panel.Axis);
            foreach ((int place, PatientRow row) in rows.Index())
            {
                IntervalEstimate estimate = panel.EstimateOf(row);
                if (double.IsFinite(estimate.Value))
                {
                    double X(double value) => chart.Chart.X(panel.Place(value));
                    double y = chart.Y(place);
                    chart.Svg.Line(X(estimate.Low), y, X(estimate.High), y, IntervalPen);
                    Marker.Draw(chart.Svg, X(estimate.Value), y, series: row.IsMean ? 1 : 0);
                }
            }

            return chart.Svg;
        });
    }

    private sealed record PatientRow(string Name, IntervalEstimate Sensitivity, IntervalEstimate Rate, bool IsMean);

    private sealed record Panel(Axis Axis, Func<PatientRow, IntervalEstimate> EstimateOf, Func<double, double> Place);

    /// <summary>Rates span decades and may be 0, so they are placed by log(1 + rate).</summary>
    private sealed class RateScale(IEnumerable<double> rates)
    {
        public const string Description = "Rates are placed by log(1 + rate).";

        public Axis Axis { get; } = AxisUpTo(Math.Max(10, rates.Where(double.IsFinite).DefaultIfEmpty().Max()));

        public static double Place(double rate) => Math.Log10(1 + rate);

        private static Axis AxisUpTo(double most)
        {
            IEnumerable<double> decades = Enumerable
                .Range(0, (int)Math.Log10(most) + 1)
                .Select(power => Math.Pow(10, power));
            double[] ticks =
            [
                0,
                .. decades.SelectMany(decade => new[] { decade, 3 * decade }).Where(tick => tick <= most),
            ];
            return new Axis(-0.03 * Place(most), 1.03 * Place(most), RateTitle)
            {
                Marks = [.. ticks.Select(tick => (Place(tick), Wording.Number(tick)))],
            };
        }
    }
}
