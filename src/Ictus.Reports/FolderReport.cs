using Ictus.Detection;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;

namespace Ictus.Reports;

/// <summary>The index of a folder of recordings: what was found in each, with a link to its review page.</summary>
/// <param name="entries">The recordings, in the order in which they are listed.</param>
/// <param name="recipe">The detector's recipe, which the page shows at its end.</param>
public sealed class FolderReport(IReadOnlyList<FolderEntry> entries, DetectorRecipe? recipe = null) : Report
{
    private const int MaxRowsDrawn = 200;

    internal override Figure MainFigure(RunOptions run)
    {
        FolderEntry[] searched = [.. entries.Where(entry => entry.Events is not null)];
        Figure figure = TimelineFigures.Recordings([.. searched.Take(MaxRowsDrawn)]);
        if (searched.Length <= MaxRowsDrawn)
        {
            return figure;
        }

        return figure with
        {
            Title = Invariant($"{figure.Title}: the first {MaxRowsDrawn} of {searched.Length}"),
        };
    }

    internal override Page Compose(RunOptions run)
    {
        int detections = entries.Sum(entry => entry.Events?.Seizures.Count ?? 0);
        int failed = entries.Count(entry => entry.Events is null);
        string summary =
            $"{Wording.Count(detections, "detection")} in {Wording.Count(entries.Count - failed, "recording")}.";
        var page = new Page("Seizure detection", summary)
        {
            Recipe = recipe?.ToJsonObject(),
            Assets = ["figures.js", "folder-index.js"],
        };
        if (failed > 0)
        {
            page.Notice($"{Wording.Count(failed, "file")} could not be searched; the table says why.");
        }

        page.Add(Markup.Trusted("<p id=\"progress\"></p>"));
        page.Add(Index());
        page.Add(MainFigure(run));
        return page;
    }

    /// <summary>A path with forward slashes as the address of a link, which can then be nothing but a path.</summary>
    internal static string Address(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private static Markup LinkedName(FolderEntry entry)
    {
        if (entry.Link is null)
        {
            return $"{entry.Name}";
        }

        return $"<a href=\"{Address(entry.Link)}\">{entry.Name}</a>";
    }

    private Table Index()
    {
        List<string> headings = ["Recording", "Length", "Detections", "Review"];
        if (entries.Any(entry => entry.Remarks.Length > 0))
        {
            headings.Add("Note");
        }

        var table = new Table(headings) { TextColumns = [0, 3, 4], MaxRows = int.MaxValue };
        foreach (FolderEntry entry in entries)
        {
            string length = entry.Events?.DurationSeconds is { } seconds
                ? Wording.Duration(seconds)
                : Wording.Undefined;
            Markup[] cells =
            [
                LinkedName(entry),
                $"{length}",
                $"{Wording.Fixed(entry.DetectionCount, 0)}",
                $"<span data-detections=\"{entry.Events?.Seizures.Count ?? 0:0}\"></span>",
                $"{entry.Remarks}",
            ];
            table.Add(cells.Take(headings.Count));
        }

        return table;
    }
}
