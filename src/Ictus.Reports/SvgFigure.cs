using Ictus.Formats;
using Ictus.Reports.Drawing;

namespace Ictus.Reports;

/// <summary>One figure of a <see cref="Report"/>, as wide as one or two columns of a journal.</summary>
public sealed class SvgFigure
{
    private readonly Figure figure;

    internal SvgFigure(Figure figure) => this.figure = figure;

    /// <summary>What it shows, such as "Hilbert spectrum".</summary>
    public string Title => figure.Title;

    /// <summary>How to read it. The caption is not a part of the drawing.</summary>
    public string Caption => figure.Caption.Trim();

    /// <summary>Draws it as the text of an SVG file.</summary>
    public string ToSvg() => figure.ToSvg();

    /// <summary>Writes it as an SVG file. One that exists is replaced.</summary>
    public void Write(string path)
    {
        string svg = ToSvg();
        AtomicFile.WriteText(path, writer => writer.Write(svg));
    }
}
