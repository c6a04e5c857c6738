using Ictus.Detection;
using Ictus.Reports.Drawing;
using Ictus.Reports.Review;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Where in a recording the seizures are.</summary>
internal static class TimelineFigures
{
    private const double Left = 52,
        PanelHeight = 110,
        BarHeight = 6;

    public static Figure Recording(Detections detections, Spectrogram spectrogram, IReadOnlyList<Seizure> reference) =>
        new(
            "Seizure probability and spectrogram",
            "The highest probability at each time, and the power averaged over the readable channels.",
            width =>
            {
                (Axis time, double unitSeconds) = TimeAxis(detections.DurationSeconds);
                var power = new Chart(
                    width,
                    PanelHeight,
                    time,
                    new Axis(0, Spectrogram.TopHz, "Frequency (Hz)"),
                    left: Left
                );
                power.Fill(
                    Heatmap.Png(
                        spectrogram.Columns,
                        Spectrogram.Rows,
                        (column, row) => spectrogram[column, row],
                        spectrogram.Scale
                    )
                );
                return Probability(width, time with { IsLabelled = false }, unitSeconds, detections, reference)
                    .Append(power.Svg)
                    .Append(Heatmap.Key(width, Left, spectrogram.Scale));
            }
        );

    /// <summary>One row for each of several recordings.</summary>
    public static Figure Recordings(
        IReadOnlyList<(string Name, SeizureList Events, IReadOnlyList<Interval> Unreadable)> recordings
    ) => new("Detections by recording", "Each bar is a recording, from its start to its end.", width =>
        {
            (Axis time, double unitSeconds) = TimeAxis(
                recordings.Max(recording => recording.Events.DurationSeconds) ?? 1
            );
            var rows = new RowChart(width, [.. recordings.Select(recording => recording.Name)], time);
            foreach ((int row, (_, SeizureList events, IReadOnlyList<Interval> unreadable)) in recordings.Index())
            {
                Bar(
                    rows.Chart,
                    new Interval(0, events.DurationSeconds ?? 0),
                    unitSeconds,
                    rows.Y(row) - 5,
                    10,
                    Palette.Sky
                );
                foreach (Interval lost in Timeline.Unite(unreadable, time.Most * unitSeconds / width))
                {
                    Bar(rows.Chart, lost, unitSeconds, rows.Y(row) - 5, 10, Palette.Pale);
                }

                foreach (Seizure seizure in events.Seizures)
                {
                    Bar(rows.Chart, seizure.Interval, unitSeconds, rows.Y(row) - 7, 14, Palette.Vermilion);
                }
            }

            return rows.Svg.Append(
                new Legend(width, rows.Chart.Left)
                    .Patch("Searched", Palette.Sky)
                    .Patch("Unreadable", Palette.Pale)
                    .Patch("Detection", Palette.Vermilion)
                    .Svg
            );
        });

    private static (Axis Axis, double UnitSeconds) TimeAxis(double durationSeconds)
    {
        (double unitSeconds, string unit) = durationSeconds switch
        {
            <= 600 => (1, "s"),
            <= 3 * 3600 => (60, "min"),
            _ => (3600, "h"),
        };
        return (new Axis(0, Math.Max(durationSeconds, 1e-3) / unitSeconds, $"Time ({unit})"), unitSeconds);
    }

    private static void Bar(Chart chart, Interval time, double unitSeconds, double top, double height, string colour)
    {
        double left = chart.X(time.StartSeconds / unitSeconds);
        chart.Svg.Rectangle(left, top, Math.Max(1.5, chart.X(time.EndSeconds / unitSeconds) - left), height, colour);
    }

    private static Svg Probability(
        double width,
        Axis time,
        double unitSeconds,
        Detections detections,
        IReadOnlyList<Seizure> reference
    )
    {
        // Above the probabilities there is room for two rows of bars.
        var chart = new Chart(
            width,
            PanelHeight,
            time,
            new Axis(0, 1.2, "Seizure probability") { Marks = [(0, "0"), (0.5, "0.5"), (1, "1")] },
            left: Left
        );
        Legend legend = new Legend(width, Left).Line("Threshold", Pen.Guide);
        void Mark(string name, IEnumerable<Interval> times, string colour, double top, double height)
        {
            if (times.ToList() is { Count: > 0 } list)
            {
                list.ForEach(interval => Bar(chart, interval, unitSeconds, top, height, colour));
                legend.Patch(name, colour);
            }
        }

        Mark(
            "Detection (upper bars)",
            detections.Seizures.Select(seizure => seizure.Interval),
            Palette.Vermilion,
            chart.Top,
            BarHeight
        );
        Mark(
            "Reference (lower bars)",
            reference.Select(seizure => seizure.Interval),
            Palette.Green,
            chart.Top + BarHeight + 2,
            BarHeight
        );
        Mark(
            "Unreadable",
            detections.Unreadable.Where(bad => bad.Channel is null).Select(bad => bad.Interval),
            Palette.Pale,
            chart.Y(1),
            chart.Bottom - chart.Y(1)
        );

        double[] peaks = detections.PeakProbabilities((int)(2 * width));
        chart.Line(peaks.Select((peak, i) => ((i + 0.5) * time.Most / peaks.Length, peak)), new Pen(Palette.Blue));
        chart.Line([(0, detections.Threshold), (time.Most, detections.Threshold)], Pen.Guide);
        return legend.Svg.Append(chart.Svg);
    }
}
