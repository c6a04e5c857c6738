using Ictus.Reports.Drawing;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>A result that can be shown. Nothing is drawn until the page or the figure is asked for.</summary>
internal abstract class Report
{
    /// <summary>What the page's content may take, so that the file stays under 10 MB and can be sent by mail.</summary>
    public int BudgetBytes { get; init; } = 9_400_000;

    /// <summary>The one figure that sums up the result.</summary>
    public abstract Figure MainFigure(RunOptions run);

    /// <summary>The whole result as a page.</summary>
    public abstract Page Compose(RunOptions run);
}
