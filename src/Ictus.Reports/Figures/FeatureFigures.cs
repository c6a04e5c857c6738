using Ictus.Learning;
using Ictus.Recipes;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Box plots of features by class.</summary>
internal static class FeatureFigures
{
    private const int BestCount = 6;

    private const string HowToRead =
        "Boxes show the quartiles and the median; whiskers reach the last value within 1.5 times the box.";

    /// <summary>The features whose ranks differ most between the classes.</summary>
    public static Figure BestRanked(FeatureTable table, IReadOnlyList<RankedColumn> ranking, string signalUnit) =>
        Boxes(
            "The most telling features",
            $"Ranked by the Kruskal-Wallis test for display only: "
                + $"no classifier was given this ranking. {HowToRead}",
            table,
            signalUnit,
            [.. ranking.Take(BestCount)]
        );

    /// <summary>The features whose names <paramref name="isWanted"/> picks, in the table's order.</summary>
    public static Figure Chosen(string title, FeatureTable table, string signalUnit, Func<string, bool> isWanted) =>
        Boxes(
            title,
            $"{HowToRead} p is from the Kruskal-Wallis test.",
            table,
            signalUnit,
            [
                .. KruskalWallis
                    .Rank(table.ToMatrix())
                    .Where(ranked => isWanted(table.Columns[ranked.Column]))
                    .OrderBy(ranked => ranked.Column),
            ]
        );

    private static Figure Boxes(
        string title,
        string caption,
        FeatureTable table,
        string signalUnit,
        RankedColumn[] columns
    ) =>
        new(title, caption, width =>
            Svg.Grid(width, 300, columns, (cell, column) => Draw(cell, table, signalUnit, column))
        );

    private static Svg Draw(double width, FeatureTable table, string signalUnit, RankedColumn ranked)
    {
        ILookup<string, double> values = table.Rows.ToLookup(row => row.Label, row => row.Values.Span[ranked.Column]);
        string p = ranked.P == 0 ? $"p < {Wording.PowerOfTen(-300)}" : $"p = {Wording.Number(ranked.P, 2)}";
        string column = table.Columns[ranked.Column];

        // A long name is cut short, so the unit has a line of its own.
        string quantity = $"Value ({FeatureUnits.Of(column, signalUnit)}), {p}";
        IEnumerable<double> all = values.SelectMany(one => one);
        bool isLogarithm = column.EndsWith("_log", StringComparison.Ordinal);
        Axis axis = isLogarithm ? Axis.Around(all, quantity) : Axis.LinearOrLog(all, quantity);
        var chart = new RowChart(width, table.Classes, axis, column);
        foreach ((int row, string label) in table.Classes.Index())
        {
            chart.Box(row, values[label], Palette.Series(row).Colour);
        }

        return chart.Svg;
    }
}
