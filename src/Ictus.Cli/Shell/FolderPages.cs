using System.Collections.Concurrent;
using Ictus.Detection;
using Ictus.Reports;
using Ictus.Signals;

namespace Ictus.Cli.Shell;

/// <summary>
/// <c>--report</c> for a folder of recordings: the file named is an index, and each recording has a review page in a
/// folder beside it. Recordings may be added from any thread.
/// </summary>
internal sealed class FolderPages(ReportFlags flags, CommandContext context, DetectorRecipe recipe)
{
    private readonly ConcurrentBag<FolderEntry> entries = [];
    private readonly string? index = flags.PagePath(context);

    /// <summary>Whether a recording's page is wanted but missing, so that a resumed run must search it again.</summary>
    public bool Lacks(string name) => index is not null && !File.Exists(PagePath(name));

    /// <summary>Writes the page of the recording whose path within the folder is <paramref name="name"/>.</summary>
    public void Add(string name, DetectionReport report, RunOptions run)
    {
        if (index is not null)
        {
            // The warnings of other recordings are left out, because they may name other patients' files.
            ReportFlags.WritePage(context, report.InFolder(name, LinkToIndex(name)), PagePath(name), run, warning =>
                warning.Contains(report.RecordingName, StringComparison.Ordinal)
            );
        }

        entries.Add(
            new FolderEntry(name, report.Detections.ToSeizureList())
            {
                Link = Link(name),
                Unreadable = OfAllChannels(report.Detections.Unreadable),
            }
        );
    }

    /// <summary>Lists a recording that an earlier run has searched.</summary>
    public void AddDone(string name, SeizureList events, IEnumerable<UnreadableStretch> unreadable) =>
        entries.Add(
            new FolderEntry(name, events)
            {
                Link = Lacks(name) ? null : Link(name),
                Note = "From an earlier run",
                Unreadable = OfAllChannels(unreadable),
            }
        );

    public void AddFailure(string name, string message) => entries.Add(new FolderEntry(name, null) { Note = message });

    /// <summary>Writes the index and the figure, if they were asked for.</summary>
    public void Finish() =>
        flags.Write(
            context,
            new FolderReport([.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)], recipe)
        );

    private static Interval[] OfAllChannels(IEnumerable<UnreadableStretch> unreadable) =>
        [.. unreadable.Where(stretch => stretch.Channel is null).Select(stretch => stretch.Interval)];

    private string Link(string name) =>
        $"{Path.GetFileNameWithoutExtension(index)}_pages/{name.Replace(Path.DirectorySeparatorChar, '/')}.html";

    private string LinkToIndex(string name) =>
        string.Concat(Enumerable.Repeat("../", Link(name).Count(c => c == '/'))) + Path.GetFileName(index);

    private string PagePath(string name) => Path.Combine(Path.GetDirectoryName(index) ?? "", Link(name));
}
