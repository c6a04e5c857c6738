namespace Ictus.Reports.Drawing;

/// <summary>The markers of series of points. They differ in shape as well as colour, for print in grey.</summary>
internal static class Marker
{
    // Each outline starts from the point that it marks.
    private static readonly string[] Shapes =
    [
        "m-3.8 0a3.8 3.8 0 1 0 7.6 0a3.8 3.8 0 1 0 -7.6 0z",
        "m-3.3 -3.3h6.6v6.6h-6.6z",
        "m0 -4.6l4.3 7.6h-8.6z",
        "m0 -4.6l4.6 4.6l-4.6 4.6l-4.6 -4.6z",
        "m0 4.6l4.3 -7.6h-8.6z",
    ];

    public static void Draw(Svg svg, double x, double y, int series) =>
        svg.Shape($"M{x} {y}{Shapes[series % Shapes.Length]}", Palette.Series(series).Colour);
}
