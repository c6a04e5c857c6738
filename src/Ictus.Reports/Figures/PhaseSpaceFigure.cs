using Ictus.Features;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Each sample against the next, with the ellipse whose area is the feature <c>ellipse_area</c>.</summary>
internal static class PhaseSpaceFigure
{
    public static Figure Of(IReadOnlyList<Signal> signals)
    {
        Portrait[] portraits = [.. signals.Select(signal => new Portrait(signal, Ellipse(signal.Samples)))];
        double left = portraits.Max(portrait => Chart.Margin(portrait.Range("x[k+1]"), 150));
        return new Figure(
            "Phase space",
            "Each sample against the next. The line is the 95% ellipse, whose area is the feature ellipse_area.",
            width =>
                Svg.Grid(
                    Math.Min(width, 260 * portraits.Length),
                    width > Figure.ColumnWidth ? 200 : 160,
                    portraits,
                    (cell, portrait) => Draw(cell, left, portrait)
                )
        );
    }

    /// <summary>Points all round the ellipse. Its axes are those of the second moments about the origin.</summary>
    public static (double X, double Y)[] Ellipse(ReadOnlySpan<double> samples)
    {
        const int Corners = 96;
        double xx = 0;
        double yy = 0;
        double xy = 0;
        double count = Math.Max(1, samples.Length - 1);
        for (int k = 1; k < samples.Length; k++)
        {
            xx += samples[k - 1] * samples[k - 1];
            yy += samples[k] * samples[k];
            xy += samples[k - 1] * samples[k];
        }

        // The eigenvalues of the matrix of moments are mean ± spread.
        double mean = (xx + yy) / 2;
        double spread = double.Hypot((xx - yy) / 2, xy);
        double major = EllipseArea.AxisPerRms * Math.Sqrt((mean + spread) / count);
        double minor = EllipseArea.AxisPerRms * Math.Sqrt(Math.Max(0, mean - spread) / count);
        (double sin, double cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        var outline = new (double X, double Y)[Corners + 1];
        for (int corner = 0; corner <= Corners; corner++)
        {
            double along = major * Math.Cos(Math.Tau * corner / Corners);
            double across = minor * Math.Sin(Math.Tau * corner / Corners);
            outline[corner] = ((along * cos) - (across * sin), (along * sin) + (across * cos));
        }

        return outline;
    }

    private static Svg Draw(double width, double left, Portrait portrait)
    {
        var chart = new Chart(
            width,
            null,
            portrait.Range("x[k]"),
            portrait.Range("x[k+1]"),
            portrait.Signal.Label,
            left
        );
        chart.Svg.Path(Dots(chart, portrait.Signal.Samples), new Pen(Palette.Sky));
        chart.Line(portrait.Outline, new Pen(Palette.Ink));
        return chart.Svg;
    }

    /// <summary>Draws each occupied pixel once, so a long signal keeps its outliers in a small figure.</summary>
    private static Markup Dots(Chart chart, ReadOnlySpan<double> samples)
    {
        int stride = (int)chart.Svg.Width + 2;
        bool[] isSet = new bool[stride * ((int)chart.Bottom + 2)];
        for (int k = 1; k < samples.Length; k++)
        {
            isSet[((int)chart.Y(samples[k]) * stride) + (int)chart.X(samples[k - 1])] = true;
        }

        var path = new Markup();
        int start = Array.IndexOf(isSet, true);
        while (start >= 0)
        {
            int end = Array.IndexOf(isSet, false, start);
            path.Add($"M{start % stride} {(start / stride) + 0.5}h{end - start}");
            start = Array.IndexOf(isSet, true, end);
        }

        return path;
    }

    private sealed record Portrait(Signal Signal, (double X, double Y)[] Outline)
    {
        private readonly Axis samples = ModeFigures.Amplitude(Signal);

        public Axis Range(string quantity) =>
            Axis.Around(
                [samples.Min, samples.Max, .. Outline.SelectMany(point => (double[])[point.X, point.Y])],
                Wording.WithUnit(quantity, Signal.Unit)
            );
    }
}
