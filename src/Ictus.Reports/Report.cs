using Ictus.Formats;
using Ictus.Reports.Drawing;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>
/// A result that can be written as an HTML page or as SVG figures. Nothing is drawn until one of them is asked for.
/// </summary>
/// <remarks>A file is written whole or not at all. It holds no date, so the same result gives the same file.</remarks>
public abstract class Report
{
    private protected Report() { }

    /// <summary>The limit for the page's content, so that the file stays under 10 MB and can be mailed.</summary>
    internal int BudgetBytes { get; init; } = 9_400_000;

    /// <summary>Writes the whole result as one page that works offline.</summary>
    /// <param name="path">The HTML file. One that exists is replaced.</param>
    /// <param name="options">What the page says about how the result was made.</param>
    /// <param name="run">Threads, progress and cancellation.</param>
    public void WriteHtml(string path, PageOptions? options = null, RunOptions? run = null)
    {
        Page page = Compose(run ?? RunOptions.Default);
        Markup html = page.ToHtml(options ?? new PageOptions());
        AtomicFile.WriteText(path, html.WriteTo);
    }

    /// <summary>Writes the one figure that sums up the result.</summary>
    /// <param name="path">The SVG file. One that exists is replaced.</param>
    /// <param name="run">Threads, progress and cancellation.</param>
    public void WriteSvg(string path, RunOptions? run = null) =>
        new SvgFigure(MainFigure(run ?? RunOptions.Default)).Write(path);

    /// <summary>Every figure of the page, in the page's order.</summary>
    /// <param name="run">Threads, progress and cancellation.</param>
    public IReadOnlyList<SvgFigure> Figures(RunOptions? run = null) =>
        [.. AllFigures(run ?? RunOptions.Default).Select(figure => new SvgFigure(figure))];

    internal abstract Figure MainFigure(RunOptions run);

    internal abstract Page Compose(RunOptions run);

    private protected virtual IEnumerable<Figure> AllFigures(RunOptions run) => Compose(run).Figures;
}
