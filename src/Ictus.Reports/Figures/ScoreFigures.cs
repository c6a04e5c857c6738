using Ictus.Learning;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Figures;

/// <summary>How well a classifier did.</summary>
internal static class ScoreFigures
{
    /// <summary>The curve of the positive class or, of more than two, of each against the rest.</summary>
    public static Figure Roc(IReadOnlyList<string> classes, Metrics metrics) =>
        classes.Count == 2
            ? Roc(
                [(classes[1], metrics.Classes[1].Roc)],
                $"From the probabilities of the tested segments, with {classes[1]} as the positive class."
            )
            : Roc(
                [.. classes.Zip(metrics.Classes, (name, one) => (name, one.Roc))],
                "From the probabilities of the tested segments, each class against the rest."
            );

    public static Figure Roc(IReadOnlyList<(string Name, RocCurve Curve)> curves, string caption) =>
        new("ROC curve" + (curves.Count > 1 ? "s" : ""), caption, width =>
        {
            // The margin keeps a perfect curve off the axes.
            var x = new Axis(-2, 102, "100 − specificity (%)");
            var chart = new Chart(width, null, x, x with { Title = "Sensitivity (%)" });
            var legend = new Legend(width, chart.Left);
            chart.Line([(0, 0), (100, 100)], Pen.Guide);
            foreach ((int i, (string name, RocCurve curve)) in curves.Index())
            {
                chart.Line(
                    curve.Points.Select(point => (100 * point.FalsePositiveRate, 100 * point.TruePositiveRate)),
                    Palette.Series(i)
                );
                legend.Line($"{name} (AUC {Wording.Fixed(curve.Area, 3)})", Palette.Series(i));
            }

            return chart.Svg.Append(legend.Svg);
        }) { IsSmall = true };

    /// <summary>For each name, shares from 0 to 1 as discs, with their mean.</summary>
    public static Figure Spread(string title, string quantity, IReadOnlyList<(string Name, double[] Shares)> rows) =>
        new(title, "The area of a disc is the share of the test folds with that score.", width =>
        {
            var chart = new RowChart(
                width,
                [.. rows.Select(row => row.Name)],
                PercentAxis(rows.SelectMany(row => row.Shares), quantity)
            );
            foreach ((int i, (_, double[] shares)) in rows.Index())
            {
                chart.Discs(i, shares.Select(share => 100 * share), Palette.Blue);
                chart.Tick(i, 100 * shares.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average());
            }

            return chart.Svg.Append(
                new Legend(width, chart.Chart.Left).Disc("Test folds", Palette.Blue).Tick("Their mean").Svg
            );
        });

    /// <summary>For each name, one share from 0 to 1 of each series.</summary>
    public static Svg DrawPoints(
        double width,
        IReadOnlyList<string> names,
        IReadOnlyList<(string Name, double[] Shares)> series,
        bool showsMeans = false
    )
    {
        var chart = new RowChart(width, names, PercentAxis(series.SelectMany(one => one.Shares), "Accuracy"));
        var legend = new Legend(width, chart.Chart.Left);
        foreach ((int s, (string name, double[] shares)) in series.Index())
        {
            legend.Point(showsMeans ? $"{name} (mean {Wording.Percent(shares.Average())})" : name, s);
            if (showsMeans)
            {
                for (int row = 0; row < shares.Length; row++)
                {
                    chart.Rule(row, 100 * shares.Average(), Palette.Series(s));
                }
            }
        }

        return AddPoints(chart, [.. series.Select(one => one.Shares)]).Append(legend.Svg);
    }

    /// <summary>Like <see cref="DrawPoints"/>, in panels that share their names, scale and legend.</summary>
    public static Svg DrawPanels(
        double width,
        IReadOnlyList<string> names,
        IReadOnlyList<string> series,
        IReadOnlyList<(string Title, double[][] Shares)> panels
    )
    {
        Axis axis = PercentAxis(panels.SelectMany(panel => panel.Shares).SelectMany(shares => shares), "Accuracy");
        var legend = new Legend(width, 0);
        foreach ((int s, string name) in series.Index())
        {
            legend.Point(name, s);
        }

        return Svg.Grid(width, width > Figure.PrintWidth ? 500 : 320, panels, (cell, panel) =>
                AddPoints(new RowChart(cell, names, axis, panel.Title), panel.Shares)
            )
            .Append(legend.Svg);
    }

    private static Svg AddPoints(RowChart chart, double[][] series)
    {
        foreach ((int s, double[] shares) in series.Index())
        {
            foreach ((int row, double share) in shares.Index())
            {
                chart.Point(row, 100 * share, s, series.Length);
            }
        }

        return chart.Svg;
    }

    /// <summary>Percent up to 100, from a round number below the least share.</summary>
    public static Axis PercentAxis(IEnumerable<double> shares, string quantity)
    {
        double least = Math.Min(90, 10 * Math.Floor(10 * shares.Where(double.IsFinite).DefaultIfEmpty().Min()));
        double margin = 0.05 * (100 - least);
        return new Axis(least - margin, 100 + margin, $"{quantity} (%)");
    }
}
