using System.Text.Json.Nodes;
using Ictus.Reports.Drawing;
using Ictus.Reports.Figures;
using Ictus.Reports.Pages;
using Ictus.Signals;

namespace Ictus.Reports;

/// <summary>The index of a folder of recordings: what was found in each, with a link to its review page.</summary>
internal sealed class FolderReport(IReadOnlyList<FolderReport.Entry> entries, JsonNode? recipe) : Report
{
    private const int MostRowsDrawn = 200;

    public override Figure MainFigure(RunOptions run)
    {
        (string, SeizureList, IReadOnlyList<Interval>)[] done =
        [
            .. entries
                .Where(entry => entry.Events is not null)
                .Select(entry => (entry.Name, entry.Events!, entry.Unreadable)),
        ];
        Figure figure = TimelineFigures.Recordings([.. done.Take(MostRowsDrawn)]);
        return done.Length <= MostRowsDrawn
            ? figure
            : figure with
            {
                Title = Invariant($"{figure.Title}: the first {MostRowsDrawn} of {done.Length}"),
            };
    }

    public override Page Compose(RunOptions run)
    {
        int detections = entries.Sum(entry => entry.Events?.Seizures.Count ?? 0),
            failed = entries.Count(entry => entry.Events is null);
        var page = new Page(
            "Seizure detection",
            $"{Wording.Count(detections, "detection")} in {Wording.Count(entries.Count - failed, "recording")}."
        )
        {
            Recipe = recipe,
        };
        if (failed > 0)
        {
            page.Notice($"{Wording.Count(failed, "file")} could not be searched; the table says why.");
        }

        string[] headings =
        [
            "Recording",
            "Length",
            "Detections",
            .. entries.Any(entry => entry.Remarks.Length > 0) ? ["Note"] : Array.Empty<string>(),
        ];
        var table = new Table(headings) { TextColumns = [0, 3], MostRows = int.MaxValue };
        foreach (Entry entry in entries)
        {
            Markup name = $"{entry.Name}";
            if (entry.Link is { } link)
            {
                name = $"<a href=\"{string.Join('/', link.Split('/').Select(Uri.EscapeDataString))}\">{name}</a>";
            }

            string length = entry.Events?.DurationSeconds is { } seconds
                ? Wording.Duration(seconds)
                : Wording.Undefined;
            table.Add(
                new Markup[] { name, $"{length}", $"{Wording.Fixed(entry.Detections, 0)}", $"{entry.Remarks}" }.Take(
                    headings.Length
                )
            );
        }

        page.Add(table);
        page.Add(MainFigure(run));
        return page;
    }

    /// <summary>One recording of the folder.</summary>
    /// <param name="Name">Its path within the folder.</param>
    /// <param name="Events">What was found; null if it could not be searched.</param>
    /// <param name="Link">The path of its review page from the index, with forward slashes, if it has one.</param>
    /// <param name="Note">An error, or what else the reader should know.</param>
    internal sealed record Entry(string Name, SeizureList? Events, string? Link, string Note)
    {
        /// <summary>The times at which no channel could be read.</summary>
        public IReadOnlyList<Interval> Unreadable { get; init; } = [];

        /// <summary>Null if nothing could be searched.</summary>
        public int? Detections => LostSeconds >= Events?.DurationSeconds ? null : Events?.Seizures.Count;

        public string Remarks =>
            string.Join(
                ". ",
                new[] { LostSeconds >= 1 ? $"{Wording.Duration(LostSeconds)} unreadable" : "", Note }.Where(remark =>
                    remark.Length > 0
                )
            );

        private double LostSeconds => Unreadable.Sum(time => time.DurationSeconds);
    }
}
