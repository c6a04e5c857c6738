using Ictus.Learning;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Figures;

/// <summary>The confusion matrix, with the true classes as rows.</summary>
internal static class ConfusionFigure
{
    private const int MaxSmallClasses = 6;
    private const double MinWidthForPercent = 42;
    private const string Caption = "Predictions, and their share of the true class, which also sets the shade.";

    public static Figure Of(IReadOnlyList<string> classes, Metrics metrics) =>
        new("Confusion matrix", Caption, width => Draw(width, classes, metrics))
        {
            IsSmall = classes.Count <= MaxSmallClasses,
        };

    private static Svg Draw(double width, IReadOnlyList<string> classes, Metrics metrics)
    {
        int count = classes.Count;
        width = Math.Min(width, Math.Max(Figure.ColumnWidth, 120 + (50 * count)));
        var truth = new Axis(0, count, "True class")
        {
            Marks = [.. classes.Select((name, c) => (count - c - 0.5, TextMetrics.Fit(name, 80)))],
        };
        double cellWidth = (width - Chart.Margin(truth, width) - Chart.RightMargin) / count;
        var predicted = new Axis(0, count, "Predicted class")
        {
            Marks = [.. classes.Select((name, c) => (c + 0.5, TextMetrics.Fit(name, cellWidth - 4)))],
        };
        var chart = new Chart(width, Math.Max(cellWidth, Svg.LineHeight) * count, predicted, truth);
        double cellHeight = (chart.Bottom - chart.Top) / count;
        var border = new Pen(Palette.Grey, 0.5);
        foreach ((int row, IReadOnlyList<int> counts) in metrics.Confusion.Index())
        {
            foreach ((int column, int predictions) in counts.Index())
            {
                double share = (double)predictions / Math.Max(1, counts.Sum());
                double top = chart.Y(count - row);
                chart.Svg.Rectangle(chart.X(column), top, cellWidth, cellHeight, Palette.Shade(share), border);

                string[] lines = LinesThatFit(predictions, share, cellWidth);
                string colour = share > 0.72 ? Palette.Paper : Palette.Ink;
                WriteCentred(chart.Svg, chart.X(column + 0.5), chart.Y(count - row - 0.5), lines, colour);
            }
        }

        return chart.Svg;
    }

    private static string[] LinesThatFit(int predictions, double share, double cellWidth)
    {
        string count = Invariant($"{predictions}");
        if (TextMetrics.Width(count) >= cellWidth)
        {
            return [];
        }

        string percent = Wording.Percent(share);
        return Math.Max(TextMetrics.Width(percent), MinWidthForPercent) < cellWidth ? [count, percent] : [count];
    }

    private static void WriteCentred(Svg svg, double x, double y, string[] lines, string colour)
    {
        foreach ((int i, string line) in lines.Index())
        {
            double offset = Svg.LineHeight * (i - ((lines.Length - 1) / 2.0));
            svg.Text(x, y + offset, line, Anchor.Middle, colour, isBold: i == 0);
        }
    }
}
