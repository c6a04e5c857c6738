using Ictus.Detection;
using Ictus.Reports.Drawing;
using Ictus.Reports.Review;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Reports.Study;

/// <summary>One page of EEG at the onset of an event, with the marks and the detections above it.</summary>
internal sealed class TraceFigure
{
    private const double Width = 1060;
    private const double PageSeconds = 20;
    private const double LeadSeconds = 4;
    private const int MaxTraces = 24;
    private const int MaxPoints = 1900;
    private const double BarHeight = 5;

    private readonly RecordingScores scores;
    private readonly Interval time;
    private readonly string[] labels;
    private readonly double[][] traces;
    private readonly string unit;

    public TraceFigure(Recording recording, StudyEvent shown)
    {
        scores = shown.Recording;
        double durationSeconds = recording.DurationSeconds ?? 0;
        double start = Math.Max(
            0,
            Math.Min(Math.Floor(shown.Time.StartSeconds - LeadSeconds), durationSeconds - PageSeconds)
        );
        time = new Interval(start, start + PageSeconds);

        Montage searched = Montage.ToSearch(recording.Name, recording.Channels, null, RunOptions.Default);
        var reader = new DisplayReader(recording, DisplayMontage.Of(searched.Derivations, recording.Channels));
        IReadOnlyList<DisplayTrace> all = reader.Montage.Traces;
        int[] eeg = [.. Enumerable.Range(0, all.Count).Where(trace => all[trace].IsEeg)];
        int[] chosen = [.. eeg.OrderBy(trace => !shown.Channels.Contains(all[trace].Label)).Take(MaxTraces).Order()];
        DisplayFilter filter = DisplayFilter.For(reader, durationSeconds);
        labels = [.. chosen.Select(trace => all[trace].Label)];
        traces = reader.ReadPage(chosen, time, filter, MaxPoints);
        unit = recording.Channels[all[chosen[0]].Source.Plus].MicrovoltsPerUnit is null ? "a.u." : "µV";

        string notch = filter.NotchHz > 0 ? Invariant($", notch {filter.NotchHz} Hz") : "";
        string part =
            chosen.Length < eeg.Length ? Invariant($" These are {chosen.Length} of {eeg.Length} channels.") : "";
        Caption =
            Invariant($"It lasts {Wording.Duration(shown.Time.DurationSeconds)}. ")
            + Invariant($"Low cut {filter.LowCutHz} Hz{notch}, negative up.{part}");
    }

    public string Caption { get; }

    public Svg Draw()
    {
        // Each trace is one unit from the next, and the top leaves room for the bars.
        string[] names = [.. labels.Select(label => TextMetrics.Fit(label, 110))];
        var rows = new Axis(-traces.Length, 1.2) { Marks = [.. names.Select((name, trace) => ((double)-trace, name))] };
        double pitch = Math.Clamp(440.0 / traces.Length, 20, 70);
        var chart = new Chart(
            Width,
            pitch * (rows.Max - rows.Min),
            new Axis(time.StartSeconds, time.EndSeconds, "Time (s)"),
            rows
        );
        var legend = new Legend(Width, chart.Left);
        AddBars(chart, legend, scores.Reference, "Marked seizure", Palette.Green, chart.Top);
        AddBars(chart, legend, scores.Detections, "Detection", Palette.Vermilion, chart.Top + BarHeight + 1);

        double spacing = Spacing();
        foreach ((int trace, double[] points) in traces.Index())
        {
            double step = PageSeconds / points.Length;
            chart.Line(
                points.Select((value, i) => (time.StartSeconds + (i * step), -trace - (value / spacing))),
                new Pen(Palette.Ink, 0.6)
            );
        }

        string scale = $"{Wording.Number(spacing)} {unit} from one trace to the next";
        legend.Svg.Text(chart.Right, legend.Svg.Height - (Svg.LineHeight / 2) - 1, scale, Anchor.End);
        return chart.Svg.Append(legend.Svg);
    }

    private void AddBars(Chart chart, Legend legend, SeizureList events, string name, string colour, double top)
    {
        Interval[] visible = [.. events.Seizures.Select(one => one.Interval).Where(one => Coverage.Touches(one, time))];
        foreach (Interval bar in visible)
        {
            double left = chart.X(bar.StartSeconds);
            chart.Svg.Rectangle(left, top, Math.Max(2, chart.X(bar.EndSeconds) - left), BarHeight, colour);
        }

        if (visible.Length > 0)
        {
            legend.Patch(name, colour);
        }
    }

    /// <summary>A round amplitude at which the louder traces seldom cross their neighbours.</summary>
    private double Spacing()
    {
        static double Quantile(IEnumerable<double> values, double share)
        {
            double[] sorted = [.. values.Where(double.IsFinite).Order()];
            return sorted.Length == 0 ? 0 : sorted[(int)(share * (sorted.Length - 1))];
        }

        double amplitude = 1.5 * Quantile(traces.Select(points => Quantile(points.Select(Math.Abs), 0.98)), 0.75);
        if (amplitude == 0)
        {
            return 1;
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10(amplitude)));
        double[] factors = [1, 1.5, 2, 3, 5, 7];
        return decade * factors.FirstOrDefault(factor => factor * decade >= amplitude, 10);
    }
}
