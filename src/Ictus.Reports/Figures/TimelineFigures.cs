using Ictus.Detection;
using Ictus.Reports.Drawing;
using Ictus.Reports.Review;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Where in a recording the seizures are.</summary>
internal static class TimelineFigures
{
    private const double Left = 52;
    private const double PanelHeight = 110;
    private const double BarHeight = 6;

    public static Figure Recording(
        Detections detections,
        SpectrogramImage spectrogram,
        IReadOnlyList<Seizure> reference
    )
    {
        (Axis time, double unitSeconds) = TimeAxis(detections.DurationSeconds);
        var frequency = new Axis(0, spectrogram.Power.TopHz, "Frequency (Hz)");
        Svg Draw(double width)
        {
            var power = new Chart(width, PanelHeight, time, frequency, left: Left);
            power.Fill(spectrogram.ToPng());
            return Probability(width, time with { IsLabelled = false }, unitSeconds, detections, reference)
                .Append(power.Svg)
                .Append(Heatmap.Key(width, Left, spectrogram.Scale));
        }

        return new Figure(
            "Seizure probability and spectrogram",
            "The highest probability at each time, and the power averaged over the readable channels.",
            Draw
        );
    }

    /// <summary>One row for each recording. All must have been searched.</summary>
    public static Figure Recordings(IReadOnlyList<FolderEntry> recordings) =>
        new("Detections by recording", "Each bar is a recording, from its start to its end.", width =>
            DrawRecordings(width, recordings)
        );

    private static Svg DrawRecordings(double width, IReadOnlyList<FolderEntry> recordings)
    {
        double longestSeconds = recordings.Max(recording => recording.Events!.DurationSeconds) ?? 1;
        (Axis time, double unitSeconds) = TimeAxis(longestSeconds);
        double pixelSeconds = time.Max * unitSeconds / width;
        var rows = new RowChart(width, [.. recordings.Select(recording => recording.Name)], time);
        foreach ((int row, FolderEntry recording) in recordings.Index())
        {
            var whole = new Interval(0, recording.Events!.DurationSeconds ?? 0);
            Bar(rows.Chart, whole, unitSeconds, rows.Y(row) - 5, 10, Palette.Sky);
            foreach (Interval unreadable in Timeline.Unite(recording.Unreadable, pixelSeconds))
            {
                Bar(rows.Chart, unreadable, unitSeconds, rows.Y(row) - 5, 10, Palette.Pale);
            }

            foreach (Seizure seizure in recording.Events.Seizures)
            {
                Bar(rows.Chart, seizure.Interval, unitSeconds, rows.Y(row) - 7, 14, Palette.Vermilion);
            }
        }

        Legend legend = new Legend(width, rows.Chart.Left)
            .Patch("Searched", Palette.Sky)
            .Patch("Unreadable", Palette.Pale)
            .Patch("Detection", Palette.Vermilion);
        return rows.Svg.Append(legend.Svg);
    }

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
            Interval[] bars = [.. times];
            foreach (Interval bar in bars)
            {
                Bar(chart, bar, unitSeconds, top, height, colour);
            }

            if (bars.Length > 0)
            {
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
        chart.Line(peaks.Select((peak, i) => ((i + 0.5) * time.Max / peaks.Length, peak)), new Pen(Palette.Blue));
        chart.Line([(0, detections.Threshold), (time.Max, detections.Threshold)], Pen.Guide);
        return legend.Svg.Append(chart.Svg);
    }
}
