using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Box plots of features by class.</summary>
internal static class FeatureFigures
{
    private const string HowToRead =
        "Boxes show the quartiles and the median; whiskers reach the last value within 1.5 times the box. "
        + "Values are in each feature's own unit.";

    /// <summary>The features whose ranks differ most between the classes.</summary>
    public static Figure BestRanked(FeatureTable table, IReadOnlyList<RankedColumn> ranking, int count = 6) =>
        Boxes(
            "The most telling features",
            $"Ranked by the Kruskal-Wallis test on all segments, for display only: "
                + $"no classifier was given this ranking. {HowToRead}",
            table,
            [.. ranking.Take(count)]
        );

    /// <summary>The features whose names <paramref name="isWanted"/> picks, in the table's order.</summary>
    public static Figure Chosen(string title, FeatureTable table, Func<string, bool> isWanted) =>
        Boxes(
            title,
            $"{HowToRead} p is from the Kruskal-Wallis test.",
            table,
            [
                .. KruskalWallis
                    .Rank(table.ToMatrix())
                    .Where(ranked => isWanted(table.Columns[ranked.Column]))
                    .OrderBy(ranked => ranked.Column),
            ]
        );

    private static Figure Boxes(string title, string caption, FeatureTable table, RankedColumn[] columns) =>
        new(title, caption, width => Svg.Grid(width, 300, columns, (cell, column) => Draw(cell, table, column)));

    private static Svg Draw(double width, FeatureTable table, RankedColumn ranked)
    {
        ILookup<string, double> values = table.Rows.ToLookup(row => row.Label, row => row.Values.Span[ranked.Column]);
        string p = ranked.P == 0 ? $"p < {Wording.PowerOfTen(-300)}" : $"p = {Wording.Number(ranked.P, 2)}";
        var chart = new RowChart(
            width,
            table.Classes,
            Axis.LinearOrLog(values.SelectMany(one => one), table.Columns[ranked.Column]),
            p
        );
        foreach ((int row, string label) in table.Classes.Index())
        {
            chart.Box(row, values[label], Palette.Series(row).Colour);
        }

        return chart.Svg;
    }
}
