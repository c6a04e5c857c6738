namespace Ictus.Reports.Drawing;

/// <summary>
/// A drawing in pixels, y downwards. It uses no ids, classes or styles, so any number of drawings can share a page,
/// and a vector editor reads them as they are.
/// </summary>
internal sealed class Svg(double width, double height = 0)
{
    public const double FontSize = 12;
    public const double LineHeight = 16;

    private readonly Markup content = new();

    public double Width => width;

    public double Height { get; set; } = height;

    /// <summary>Lays out cells in as many columns as fit.</summary>
    public static Svg Grid<T>(double width, double minCellWidth, IReadOnlyList<T> cells, Func<double, T, Svg> draw)
    {
        const double Gap = 10;
        int fitting = Math.Max(1, (int)((width + Gap) / (minCellWidth + Gap)));
        double rows = Math.Ceiling((double)cells.Count / fitting);
        int columns = cells.Count <= 1 ? 1 : (int)Math.Ceiling(cells.Count / rows);
        double pitch = (width + Gap) / columns;
        var grid = new Svg(width);
        foreach (T[] row in cells.Chunk(columns))
        {
            double top = grid.Height == 0 ? 0 : grid.Height + Gap;
            foreach ((int column, T cell) in row.Index())
            {
                grid.Place(draw(pitch - Gap, cell), column * pitch, top);
            }
        }

        return grid;
    }

    /// <summary>Copies another drawing in, and grows to hold it.</summary>
    public void Place(Svg part, double left, double top)
    {
        content.Add($"<g transform=\"translate({left} {top})\">{part.content}</g>");
        Height = Math.Max(Height, top + part.Height);
    }

    /// <summary>Adds a drawing below what is there.</summary>
    public Svg Append(Svg part, double left = 0)
    {
        Place(part, left, Height);
        return this;
    }

    public void Line(double x1, double y1, double x2, double y2, Pen pen) => Path($"M{x1} {y1}L{x2} {y2}", pen);

    public void Path(Markup data, Pen pen) =>
        content.Add($"<path d=\"{data}\" fill=\"none\" stroke-linejoin=\"round\" {pen.Attributes}/>");

    public void Shape(Markup outline, string fill) =>
        content.Add($"<path d=\"{outline}\" fill=\"{fill}\" stroke=\"{Palette.Paper}\" stroke-width=\"0.5\"/>");

    /// <summary>Joins points; one that is not finite breaks the line.</summary>
    public void Polyline(IEnumerable<(double X, double Y)> points, Pen pen)
    {
        var data = new Markup();
        (double X, double Y)? last = null;
        foreach ((double X, double Y) point in points.Select(p => (Math.Round(p.X, 1), Math.Round(p.Y, 1))))
        {
            if (!double.IsFinite(point.X + point.Y))
            {
                last = null;
            }
            else if (last is not { } from)
            {
                data.Add($"M{point.X} {point.Y}l0 0");
                last = point;
            }
            else if (point != from)
            {
                // Relative coordinates are shorter than absolute ones.
                data.Add($" {point.X - from.X} {point.Y - from.Y}");
                last = point;
            }
        }

        Path(data, pen);
    }

    public void Rectangle(
        double left,
        double top,
        double boxWidth,
        double boxHeight,
        string fill,
        Pen? pen = null,
        double opacity = 1
    ) =>
        content.Add(
            $"<rect x=\"{left}\" y=\"{top}\" width=\"{boxWidth}\" height=\"{boxHeight}\" "
                + $"fill=\"{fill}\" fill-opacity=\"{opacity:0.##}\" {pen?.Attributes}/>"
        );

    public void Dot(double x, double y, double radius, string fill, Pen? pen = null, double opacity = 1) =>
        content.Add(
            $"<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" "
                + $"fill=\"{fill}\" fill-opacity=\"{opacity:0.##}\" {pen?.Attributes}/>"
        );

    public void Image(double left, double top, double boxWidth, double boxHeight, byte[] png) =>
        content.Add(
            $"<image x=\"{left}\" y=\"{top}\" width=\"{boxWidth}\" height=\"{boxHeight}\" preserveAspectRatio=\"none\" "
                + $"xlink:href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>"
        );

    /// <summary>Writes one line whose middle is at the height <paramref name="y"/>.</summary>
    public void Text(
        double x,
        double y,
        string text,
        Anchor anchor = Anchor.Start,
        string colour = Palette.Ink,
        bool isBold = false
    ) =>
        content.Add(
            $"<text x=\"{x}\" y=\"{y + (0.35 * FontSize)}\" text-anchor=\"{anchor.ToString().ToLowerInvariant()}\" "
                + $"fill=\"{colour}\" font-weight=\"{(isBold ? "bold" : "normal")}\">{Typeset(text)}</text>"
        );

    /// <summary>Writes one line upwards, centred on a point.</summary>
    public void VerticalText(double x, double y, string text) =>
        content.Add(
            $"<text transform=\"translate({x + (0.35 * FontSize)} {y}) rotate(-90)\" "
                + $"text-anchor=\"middle\" fill=\"{Palette.Ink}\">{Typeset(text)}</text>"
        );

    public Markup ToMarkup(string title) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
        + $"width=\"{width}\" height=\"{Height}\" viewBox=\"0 0 {width} {Height}\" role=\"img\" "
        + $"font-family=\"Arial, Helvetica, sans-serif\" font-size=\"{FontSize}\"><title>{title}</title>"
        + $"<rect width=\"100%\" height=\"100%\" fill=\"{Palette.Paper}\"/>{content}</svg>";

    /// <summary>Few fonts have every raised digit, so exponents are set as small ordinary digits.</summary>
    private static Markup Typeset(string text)
    {
        static bool IsRaised(char c) => Wording.Superscripts.Contains(c, StringComparison.Ordinal);
        static char Lowered(char c) => "0123456789−"[Wording.Superscripts.IndexOf(c, StringComparison.Ordinal)];

        var typeset = new Markup();
        int start = 0;
        while (start < text.Length)
        {
            bool isRaised = IsRaised(text[start]);
            string run = string.Concat(text.Skip(start).TakeWhile(c => IsRaised(c) == isRaised));
            if (isRaised)
            {
                typeset.Add($"<tspan dy=\"-4\" font-size=\"9\">{string.Concat(run.Select(Lowered))}</tspan>");
            }
            else if (start > 0)
            {
                typeset.Add($"<tspan dy=\"4\">{run}</tspan>");
            }
            else
            {
                typeset.Add($"{run}");
            }

            start += run.Length;
        }

        return typeset;
    }
}
