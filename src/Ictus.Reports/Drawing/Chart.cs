namespace Ictus.Reports.Drawing;

/// <summary>A pair of axes, and drawing in their units.</summary>
internal sealed class Chart
{
    public const double RightMargin = 14;

    private const double TickLength = 4;

    private readonly Axis x;
    private readonly Axis y;

    /// <summary>Draws the axes.</summary>
    /// <param name="width">Of the whole drawing.</param>
    /// <param name="height">Of the area between the axes; null makes that square.</param>
    /// <param name="x">The axis along the bottom.</param>
    /// <param name="y">The axis up the left side.</param>
    /// <param name="title">Stands above the area.</param>
    /// <param name="left">Where the area begins, to align several charts; by default, right after the labels.</param>
    public Chart(double width, double? height, Axis x, Axis y, string title = "", double? left = null)
    {
        this.x = x;
        this.y = y;
        Left = left ?? Margin(y, height ?? (0.75 * width));
        Top = title.Length > 0 ? Svg.LineHeight + 5 : 8;
        Right = width - RightMargin;
        Bottom = Top + (height ?? (Right - Left));
        double labelLines = x.Title.Length > 0 ? 2.2 : 1.1;
        double labelHeight = x.IsLabelled ? Svg.LineHeight * labelLines : 0;
        Svg = new Svg(width, Bottom + TickLength + labelHeight);
        if (title.Length > 0)
        {
            // Bold letters are about a tenth wider.
            double start = Math.Max(0, Math.Min(Left, width - (1.1 * TextMetrics.Width(title))));
            Svg.Text(start, Svg.LineHeight / 2, TextMetrics.Fit(title, width / 1.1), isBold: true);
        }

        DrawBottomAxis();
        DrawLeftAxis();
    }

    public Svg Svg { get; }

    public double Left { get; }

    public double Right { get; }

    public double Top { get; }

    public double Bottom { get; }

    /// <summary>The room that an axis of this height needs to the left of a chart.</summary>
    public static double Margin(Axis y, double height) =>
        LeftTicks(y, height).Select(tick => TextMetrics.Width(tick.Label)).DefaultIfEmpty().Max()
        + TickLength
        + 5
        + (y.Title.Length > 0 ? Svg.LineHeight + 2 : 0);

    public double X(double value) => double.Lerp(Left, Right, x.Share(value));

    public double Y(double value) => double.Lerp(Bottom, Top, y.Share(value));

    public void Line(IEnumerable<(double X, double Y)> points, Pen pen) =>
        Svg.Polyline(points.Select(point => (X(point.X), Y(point.Y))), pen);

    /// <summary>Draws evenly spaced samples, thinned to what the width can show.</summary>
    public void Trace(ReadOnlySpan<double> samples, double first, double step, Pen pen)
    {
        var points = new List<(double, double)>();
        foreach (int i in Thinning.Peaks(samples, (int)(Right - Left)))
        {
            points.Add((first + (i * step), samples[i]));
        }

        Line(points, pen);
    }

    /// <summary>Fills the area with a picture.</summary>
    public void Fill(byte[] png) => Svg.Image(Left + 0.4, Top, Right - Left - 0.4, Bottom - Top - 0.4, png);

    private static IReadOnlyList<(double Value, string Label)> LeftTicks(Axis y, double height) =>
        y.Ticks(Math.Clamp((int)(height / 24), 3, 6));

    private void DrawLeftAxis()
    {
        if (y.Marks is not [])
        {
            Svg.Line(Left, Top, Left, Bottom, Pen.Axis);
        }

        foreach ((double value, string label) in LeftTicks(y, Bottom - Top))
        {
            Svg.Line(Left - TickLength, Y(value), Left, Y(value), Pen.Axis);
            Svg.Text(Left - TickLength - 3, Y(value), label, Anchor.End);
        }

        if (y.Title.Length > 0)
        {
            Svg.VerticalText(Svg.LineHeight / 2, (Top + Bottom) / 2, TextMetrics.Fit(y.Title, Bottom + Top));
        }
    }

    private void DrawBottomAxis()
    {
        Svg.Line(Left, Bottom, Right, Bottom, Pen.Axis);
        double widest = x.Ticks(6).Select(tick => TextMetrics.Width(tick.Label)).DefaultIfEmpty().Max();
        double lastLabelEnd = double.NegativeInfinity;
        foreach ((double value, string label) in x.Ticks(Math.Min(13, 1 + (int)((Right - Left) / (widest + 20)))))
        {
            Svg.Line(X(value), Bottom, X(value), Bottom + TickLength, Pen.Axis);
            double half = TextMetrics.Width(label) / 2;
            double centre = Math.Min(Math.Max(X(value), half), Svg.Width - half);
            if (x.IsLabelled && centre - half > lastLabelEnd + 3)
            {
                Svg.Text(centre, Bottom + TickLength + (0.55 * Svg.LineHeight), label, Anchor.Middle);
                lastLabelEnd = centre + half;
            }
        }

        if (x.IsLabelled && x.Title.Length > 0)
        {
            string title = TextMetrics.Fit(x.Title, Svg.Width);
            Svg.Text(
                Math.Min((Left + Right) / 2, Svg.Width - (TextMetrics.Width(title) / 2)),
                Bottom + TickLength + (1.6 * Svg.LineHeight),
                title,
                Anchor.Middle
            );
        }
    }
}
