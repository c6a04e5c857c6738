using Ictus.Reports.Drawing;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>A result that can be shown. Nothing is drawn until the page or the figure is asked for.</summary>
internal abstract class Report
{
    /// <summary>The one figure that sums up the result.</summary>
    public abstract Figure MainFigure(RunOptions run);

    /// <summary>The whole result as a page.</summary>
    public abstract Page Compose(RunOptions run);
}
