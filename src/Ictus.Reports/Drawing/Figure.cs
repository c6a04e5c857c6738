namespace Ictus.Reports.Drawing;

/// <summary>
/// A figure that is laid out anew for each width, so that its text keeps its size on a phone and in print.
/// </summary>
/// <param name="Title">Names it.</param>
/// <param name="Caption">Says how to read it.</param>
/// <param name="Draw">Draws it at a width in pixels.</param>
internal sealed record Figure(string Title, string Caption, Func<double, Svg> Draw)
{
    /// <summary>One column of a journal (90 mm), and a phone.</summary>
    public const double ColumnWidth = 340;

    /// <summary>Two columns of a journal (180 mm).</summary>
    public const double PrintWidth = 680;

    /// <summary>Whether one column is all that it needs.</summary>
    public bool IsSmall { get; init; }

    /// <summary>The figure as an SVG file.</summary>
    public string ToSvg() =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{Draw(IsSmall ? ColumnWidth : PrintWidth).ToMarkup(Title)}\n";
}
