namespace Ictus.Reports.Drawing;

/// <summary>Values on a grid as a PNG. As rectangles, they would make an SVG a hundred times larger.</summary>
internal static class Heatmap
{
    private const int Levels = 64;
    private const int White = 0xffffff;

    /// <summary>Colours each value by its place on the scale. Row 0 is the lowest, and NaN is white.</summary>
    public static byte[] Png(int columns, int rows, Func<int, int, double> valueAt, Axis scale)
    {
        int[] colours = [.. Enumerable.Range(0, Levels).Select(level => Palette.Heat(level / (Levels - 1.0))), White];
        byte ColourAt(int x, int y)
        {
            double value = valueAt(x, rows - 1 - y);
            return (byte)(double.IsNaN(value) ? Levels : Math.Round(scale.Share(value) * (Levels - 1)));
        }

        return IndexedPng.Encode(columns, rows, colours, ColourAt);
    }

    /// <summary>The key to the colours, to stand below a chart whose area begins at <paramref name="left"/>.</summary>
    public static Svg Key(double width, double left, Axis scale)
    {
        var key = new Chart(Math.Min(width, left + 300), 8, scale, new Axis(0, 1) { Marks = [] }, left: left);
        key.Fill(Png(Levels, 1, (column, _) => column, new Axis(0, Levels - 1)));
        return key.Svg;
    }
}
