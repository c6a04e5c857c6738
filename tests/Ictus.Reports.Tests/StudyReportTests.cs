using System.Text.RegularExpressions;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Reports.Tests;

public sealed class StudyReportTests : IDisposable
{
    private const double Seconds = 900;

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void Each_missed_seizure_and_false_alarm_links_to_its_eeg_and_back()
    {
        string html = Written.Checked(new StudyReport(Study()));
        string[] links = [.. Regex.Matches(html, "href=\"#(.*?)\"").Select(match => match.Groups[1].Value)];
        Assert.Equal(["eeg-1", "eeg-2", "row-1", "row-2"], links.Order());
        Assert.All(links, id => Assert.Contains($"id=\"{id}\"", html, StringComparison.Ordinal));
        Assert.Contains("missed seizure at 400 s of p&amp;1/night", html, StringComparison.Ordinal);
        Assert.Contains("false alarm at 700 s", html, StringComparison.Ordinal);
    }

    [Fact]
    public void What_does_not_fit_gives_its_place_in_the_review()
    {
        string html = Written.Checked(
            new StudyReport(Study()) { BudgetBytes = 1000, ReviewCommand = $"ictus review {Waves.Hostile}" }
        );
        Assert.Contains("room for the EEG of 0 of the 2 events", html, StringComparison.Ordinal);
        Assert.Contains("#recording=p%261/night.edf&amp;t=700", html, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_figure_has_units_on_its_axes()
    {
        IReadOnlyList<SvgFigure> figures = new StudyReport(Study()).Figures();
        string[][] titles =
        [
            ["Sensitivity (%)", "False alarms (per 24 h)"],
            ["Seizures found (%)", "Time from the marked onset (s)"],
            ["Marked seizure burden (min/h)", "Detected seizure burden (min/h)"],
            ["Sensitivity (%)", "False alarms (per 24 h)"],
        ];
        Assert.Equal(titles.Length, figures.Count);
        Assert.All(figures.Zip(titles), pair =>
            Assert.All(pair.Second, title =>
                Assert.Contains($">{title}<", pair.First.ToSvg(), StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void Warnings_and_recordings_left_out_are_on_the_page_as_text()
    {
        Study();
        temp.Write("marked/p2/a_events.tsv", "onset\tduration\teventType\trecordingDuration\n1\t2\t<b>blink\t900\n");
        temp.Write("marked/p3/b_events.tsv", "onset\tduration\teventType\nsoon\t2\tsz\n");
        string html = Written.Checked(new StudyReport(Scoring.Compare(temp["marked"], temp["found"])));
        string notices = string.Concat(Regex.Matches(html, "<p class=\"notice\">.*").Select(match => match.Value));
        Assert.All(
            ["&lt;b&gt;blink", "counted as searched", "left out of the scores", "scaled up", "--recordings"],
            words => Assert.Contains(words, notices, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_study_with_no_event_at_all_still_has_a_page_and_a_figure()
    {
        EventFile.Write(temp["a.tsv"], new SeizureList([], 0));
        Assert.Contains(
            "0 of 0",
            Written.Checked(new StudyReport(Scoring.Compare(temp["a.tsv"], temp["a.tsv"]))),
            StringComparison.Ordinal
        );
    }

    private StudyScores Study()
    {
        EdfFile.Write(
            temp["marked/p&1/night.edf"],
            [Waves.Noise(Seconds, 100, "C3", 1), Waves.Noise(Seconds, 100, "<b>", 2)]
        );
        EventFile.Write(
            temp["marked/p&1/night_events.tsv"],
            new SeizureList([new(100, 30), new(400, 30) { Type = "sz_<b>" }], Seconds)
        );
        EventFile.Write(
            temp["found/p&1/night_events.tsv"],
            new SeizureList([new(105, 30), new(700, 30) { Channels = [Waves.Hostile] }], Seconds)
        );
        ScoreFile.Write(
            temp["found/p&1/night_scores.tsv"],
            [.. Enumerable.Range(0, (int)Seconds).Select(i => new Moment(i + 0.5, i % 300 / 300.0))]
        );
        return Scoring.Compare(
            temp["marked"],
            temp["found"],
            new ScoringOptions { MakesCurve = true, Recipe = DetectorRecipe.Named("detector-1") }
        );
    }
}
