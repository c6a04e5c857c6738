using Ictus.Features;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Each sample against the next, with the ellipse whose area is the feature <c>ellipse_area</c>.</summary>
internal static class PhaseSpaceFigure
{
    public static Figure Of(IReadOnlyList<(string Name, Signal Signal)> signals) => new(
        "Phase space",
        "Each sample against the next. The line is the 95% ellipse, whose area is the feature ellipse_area.",
        width => Svg.Grid(Math.Min(width, 260 * signals.Count), width > Figure.ColumnWidth ? 200 : 160, signals, (cell, named) => Draw(cell, named.Name, named.Signal)));

    /// <summary>Points all round the ellipse. Its axes are those of the second moments about the origin.</summary>
    public static (double X, double Y)[] Ellipse(ReadOnlySpan<double> samples)
    {
        const int Corners = 96;
        double xx = 0, yy = 0, xy = 0, count = Math.Max(1, samples.Length - 1);
        for (int k = 1; k < samples.Length; k++)
        {
            (xx, yy, xy) = (xx + (samples[k - 1] * samples[k - 1]), yy + (samples[k] * samples[k]), xy + (samples[k - 1] * samples[k]));
        }

        double spread = double.Hypot((xx - yy) / 2, xy);
        double Axis(double sign) => EllipseArea.AxisPerRms * Math.Sqrt(Math.Max(0, ((xx + yy) / 2) + (sign * spread)) / count);
        (double sin, double cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        return
        [
            .. from corner in Enumerable.Range(0, Corners + 1)
               let along = Axis(1) * Math.Cos(Math.Tau * corner / Corners)
               let across = Axis(-1) * Math.Sin(Math.Tau * corner / Corners)
               select ((along * cos) - (across * sin), (along * sin) + (across * cos)),
        ];
    }

    private static Svg Draw(double width, string name, Signal signal)
    {
        (double X, double Y)[] ellipse = Ellipse(signal.Samples);
        Axis own = ModeFigures.Amplitude(signal);
        Axis range = Axis.Around([own.Least, own.Most, .. ellipse.Select(point => point.X), .. ellipse.Select(point => point.Y)]);
        var chart = new Chart(width, null, range with { Title = Wording.WithUnit("x[k]", signal.Unit) }, range with { Title = Wording.WithUnit("x[k+1]", signal.Unit) }, name);
        chart.Svg.Path(Dots(chart, signal.Samples), new Pen(Palette.Sky));
        chart.Line(ellipse, new Pen(Palette.Ink));
        return chart.Svg;
    }

    /// <summary>Each pixel that a point falls on, once, so that a long signal makes no larger a figure and loses no outlier.</summary>
    private static Markup Dots(Chart chart, ReadOnlySpan<double> samples)
    {
        int stride = (int)chart.Svg.Width + 2;
        bool[] isSet = new bool[stride * ((int)chart.Bottom + 2)];
        for (int k = 1; k < samples.Length; k++)
        {
            isSet[((int)chart.Y(samples[k]) * stride) + (int)chart.X(samples[k - 1])] = true;
        }

        var path = new Markup();
        for (int start = Array.IndexOf(isSet, true), end; start >= 0; start = Array.IndexOf(isSet, true, end))
        {
            end = Array.IndexOf(isSet, false, start);
            path.Add($"M{start % stride} {(start / stride) + 0.5}h{end - start}");
        }

        return path;
    }
}
