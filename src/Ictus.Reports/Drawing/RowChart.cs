namespace Ictus.Reports.Drawing;

/// <summary>A chart with named rows. Names that do not fit beside their rows are put above them.</summary>
internal sealed class RowChart
{
    private const double RowHeight = 28;

    private readonly double pitch;

    public RowChart(double width, IReadOnlyList<string> names, Axis x, string title = "")
    {
        double widest = names.Select(TextMetrics.Width).DefaultIfEmpty().Max();
        bool isBeside = widest < 0.42 * width;
        pitch = RowHeight + (isBeside ? 0 : Svg.LineHeight);
        Chart = new Chart(
            width,
            (pitch * names.Count) + 2,
            x,
            new Axis(0, 1) { Marks = [] },
            title,
            isBeside ? widest + 12 : 10
        );
        foreach ((int row, string name) in names.Index())
        {
            Svg.Rectangle(
                Chart.Left,
                Y(row) - (RowHeight / 2) + 2,
                Chart.Right - Chart.Left,
                RowHeight - 4,
                Palette.Stripe
            );
            if (isBeside)
            {
                Svg.Text(Chart.Left - 10, Y(row), name, Anchor.End);
            }
            else
            {
                Svg.Text(Chart.Left, Y(row) - (RowHeight / 2) - 5, TextMetrics.Fit(name, width - Chart.Left));
            }
        }
    }

    public Chart Chart { get; }

    public Svg Svg => Chart.Svg;

    /// <summary>The height of a row's middle.</summary>
    public double Y(int row) => Chart.Top + (pitch * (row + 1)) - (RowHeight / 2);

    /// <summary>
    /// Tukey's box: the quartiles, whiskers to the last values within 1.5 times their range, and dots beyond.
    /// </summary>
    public void Box(int row, IEnumerable<double> values, string colour)
    {
        if (BoxSummary.Of(values) is not { } box)
        {
            return;
        }

        const double Half = 8;
        var pen = new Pen(colour, 1.2);
        double y = Y(row);
        double lower = Chart.X(box.LowerQuartile);
        double upper = Chart.X(box.UpperQuartile);
        Svg.Path(
            $"M{Chart.X(box.LowerWhisker)} {y - 3}v6m0 -3H{lower}M{Chart.X(box.UpperWhisker)} {y - 3}v6m0 -3H{upper}",
            pen
        );
        Svg.Rectangle(lower, y - Half, upper - lower, 2 * Half, colour, pen, opacity: 0.25);
        Tick(row, box.Median);
        foreach (double place in box.Outliers.Select(value => Math.Round(Chart.X(value))).Distinct())
        {
            Svg.Dot(place, y, 2, "none", pen with { Width = 0.8 });
        }
    }

    /// <summary>
    /// One of <paramref name="count"/> series' points. They are staggered, so that equal values all show.
    /// </summary>
    public void Point(int row, double value, int series, int count)
    {
        if (double.IsFinite(value))
        {
            double spacing = Math.Min(4, 16.0 / count);
            double offset = spacing * (series - ((count - 1) / 2.0));
            Marker.Draw(Svg, Chart.X(value), Y(row) + offset, series);
        }
    }

    /// <summary>A line along the row between two values, with a short bar at each.</summary>
    public void Range(int row, double low, double high, Pen pen) =>
        Svg.Path($"M{Chart.X(low)} {Y(row) - 4}v8m0 -4H{Chart.X(high)}m0 -4v8", pen);

    /// <summary>A bar across the row at one value, if that is defined.</summary>
    public void Tick(int row, double value)
    {
        if (double.IsFinite(value))
        {
            Svg.Line(Chart.X(value), Y(row) - 8, Chart.X(value), Y(row) + 8, Pen.Mark);
        }
    }

    /// <summary>A row's part of a line down the chart. It leaves out the names above the rows.</summary>
    public void Rule(int row, double value, Pen pen) =>
        Svg.Line(Chart.X(value), Y(row) - (RowHeight / 2) + 2, Chart.X(value), Y(row) + (RowHeight / 2) - 2, pen);

    /// <summary>
    /// A disc for each value. Those that would hide each other become one, whose area is their share of all.
    /// </summary>
    public void Discs(int row, IEnumerable<double> values, string colour)
    {
        double[] places = [.. values.Where(double.IsFinite).Select(Chart.X)];
        foreach (IGrouping<double, double> cluster in places.GroupBy(place => Math.Round(place / 4)))
        {
            double radius = Math.Max(1, 10 * Math.Sqrt((double)cluster.Count() / places.Length));
            Svg.Dot(cluster.Average(), Y(row), radius, colour, opacity: 0.55);
        }
    }
}
