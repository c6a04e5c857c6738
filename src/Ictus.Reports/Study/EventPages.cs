using Ictus.Formats;
using Ictus.Reports.Pages;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Reports.Study;

/// <summary>
/// Leads from each missed seizure and false alarm to its EEG: a page of it for as many as the budget holds, and for the
/// others their place in a review.
/// </summary>
/// <param name="study">The scores.</param>
/// <param name="hasReviewCommand">Whether the page says how to open a review.</param>
internal sealed class EventPages(StudyScores study, bool hasReviewCommand)
{
    private readonly Dictionary<(RecordingScores Recording, Interval Time), int> numbers = [];
    private readonly List<Markup> figures = [];
    private readonly Dictionary<string, string> faults = [];
    private int eventCount;
    private bool isFull;

    /// <summary>
    /// Draws the longest missed seizures and the surest false alarms in turn, until the budget is spent.
    /// </summary>
    public void Draw(int budgetBytes, RunOptions run)
    {
        StudyEvent[] events = [.. ByImportance()];
        eventCount = events.Length;
        int usedBytes = 0;
        foreach (StudyEvent next in events.Where(one => one.Recording.RecordingPath is not null))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (TryDraw(next, figures.Count + 1) is not { } figure)
            {
                continue;
            }

            usedBytes += figure.Length;
            isFull = usedBytes > budgetBytes;
            if (isFull)
            {
                return;
            }

            figures.Add(figure);
            numbers[(next.Recording, next.Time)] = figures.Count;
            run.Progress?.Report(Math.Max((double)usedBytes / budgetBytes, (double)figures.Count / events.Length));
        }
    }

    /// <summary>The cell of a table that leads to an event's EEG.</summary>
    public Markup LinkTo(RecordingScores recording, Interval time)
    {
        if (numbers.TryGetValue((recording, time), out int number))
        {
            return $"<a id=\"row-{number:0}\" href=\"#eeg-{number:0}\">EEG&#160;{number:0}</a>";
        }

        if (!hasReviewCommand || recording.RecordingPath is null)
        {
            return $"{Wording.Undefined}";
        }

        return $"<code>{PlaceInReview(recording, time)}</code>";
    }

    public void AddTo(Page page, string? reviewCommand)
    {
        if (eventCount == 0)
        {
            return;
        }

        page.Heading("EEG");
        if (reviewCommand is not null)
        {
            page.Add((Markup)$"<p>To see all of the EEG, run <code>{reviewCommand}</code></p>");
            page.Note("To go to an event there, put its text that begins with # at the end of the review's address.");
        }

        if (isFull)
        {
            page.Notice(
                Invariant($"The page has room for the EEG of {figures.Count:N0} of the {eventCount:N0} events: ")
                    + "the longest missed seizures and the false alarms with the highest confidence."
            );
        }

        if (faults.Count > 0)
        {
            page.Notice(
                $"The EEG of {Wording.Count(faults.Count, "recording")} could not be read. {faults.Values.First()}"
            );
        }

        if (study.Recordings.Any(recording => recording.RecordingPath is null))
        {
            page.Omissions =
                $"Not all recordings were found, so their EEG is not shown. Say where they are with "
                + $"{new Mention("recordings", "ScoringOptions.RecordingsPath")}.";
        }

        figures.ForEach(page.Add);
    }

    private IEnumerable<StudyEvent> ByImportance()
    {
        IEnumerable<StudyEvent> missed =
            from recording in study.Recordings
            from seizure in recording.Seizures
            where !seizure.IsFound
            orderby seizure.IsFoundBySzcore, seizure.Interval.DurationSeconds descending
            select new StudyEvent(recording, seizure.Interval, "missed seizure", []);
        IEnumerable<StudyEvent> alarms =
            from recording in study.Recordings
            from alarm in recording.FalseAlarms
            orderby alarm.Confidence descending, alarm.DurationSeconds descending
            select new StudyEvent(recording, alarm.Interval, "false alarm", alarm.Channels);
        return missed.Index().Concat(alarms.Index()).OrderBy(ranked => ranked.Index).Select(ranked => ranked.Item);
    }

    private string PlaceInReview(RecordingScores recording, Interval time)
    {
        string path = recording.RecordingPath!;
        string name = Directory.Exists(study.DetectionsPath)
            ? Path.GetRelativePath(study.RecordingsPath, path)
            : Path.GetFileName(path);
        string escaped = string.Join('/', name.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return Invariant($"#recording={escaped}&t={time.StartSeconds:0.##}");
    }

    private Markup? TryDraw(StudyEvent one, int number)
    {
        string path = one.Recording.RecordingPath!;
        if (faults.ContainsKey(path))
        {
            return null;
        }

        try
        {
            using Recording recording = EegFile.Open(path);
            var traces = new TraceFigure(recording, one);
            string title = Invariant(
                $"EEG {number}: {one.Kind} at {one.Time.StartSeconds:0.#} s of {one.Recording.ShortName}"
            );
            Markup place = $"<code>{PlaceInReview(one.Recording, one.Time)}</code> ";
            return $"<figure class=\"wide\" id=\"eeg-{number:0}\"><h3>{title}</h3>"
                + $"<div class=\"eeg\">{traces.Draw().ToMarkup(title)}</div>"
                + $"<figcaption>{traces.Caption} {(hasReviewCommand ? place : null)}"
                + $"<a href=\"#row-{number:0}\">Back to its row</a></figcaption></figure>";
        }
        catch (InputException exception)
        {
            faults[path] = exception.Message;
            return null;
        }
    }
}

/// <summary>A missed seizure or a false alarm.</summary>
internal sealed record StudyEvent(
    RecordingScores Recording,
    Interval Time,
    string Kind,
    IReadOnlyList<string> Channels
);
