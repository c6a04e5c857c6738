namespace Ictus.Reports.Drawing;

/// <summary>A key below a chart, where it can hide no data. It wraps to the width.</summary>
internal sealed class Legend(double width, double left)
{
    private const double SymbolWidth = 24;
    private const double Gap = 14;

    private double usedWidth;

    public Svg Svg { get; } = new(width, Svg.LineHeight + 6);

    public Legend Line(string label, Pen pen) =>
        Add(label, (from, y) => Svg.Line(from, y, from + SymbolWidth - 5, y, pen));

    public Legend Point(string label, int series) => Add(label, (from, y) => Marker.Draw(Svg, from + 13, y, series));

    public Legend Disc(string label, string colour) =>
        Add(label, (from, y) => Svg.Dot(from + 13, y, 5, colour, opacity: 0.55));

    public Legend Tick(string label) => Add(label, (from, y) => Svg.Line(from + 15, y - 6, from + 15, y + 6, Pen.Mark));

    public Legend Patch(string label, string fill) =>
        Add(label, (from, y) => Svg.Rectangle(from + 5, y - 5, 14, 10, fill));

    private Legend Add(string label, Action<double, double> drawSymbol)
    {
        label = TextMetrics.Fit(label, Svg.Width - left - SymbolWidth);
        if (usedWidth > 0 && left + usedWidth + SymbolWidth + TextMetrics.Width(label) > Svg.Width)
        {
            usedWidth = 0;
            Svg.Height += Svg.LineHeight;
        }

        double y = Svg.Height - (Svg.LineHeight / 2) - 1;
        drawSymbol(left + usedWidth, y);
        Svg.Text(left + usedWidth + SymbolWidth, y, label);
        usedWidth += SymbolWidth + TextMetrics.Width(label) + Gap;
        return this;
    }
}
