namespace Ictus.Reports.Drawing;

/// <summary>How a line is drawn. <paramref name="Dashes"/> is SVG's dash array, empty for a solid line.</summary>
internal sealed record Pen(string Colour, double Width = 1, string Dashes = "")
{
    public static Pen Axis { get; } = new(Palette.Ink, 0.8);

    /// <summary>For a mean or a median.</summary>
    public static Pen Mark { get; } = new(Palette.Ink, 1.8);

    public static Pen Guide { get; } = new(Palette.Grey, 0.8, "4 3");

    public Markup Attributes
    {
        get
        {
            Markup attributes = $"stroke=\"{Colour}\" stroke-width=\"{Width}\"";
            if (Dashes.Length > 0)
            {
                attributes.Add($" stroke-dasharray=\"{Dashes}\"");
            }

            return attributes;
        }
    }
}
