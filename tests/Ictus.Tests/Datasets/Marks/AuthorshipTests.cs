using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Tests.Formats;

public sealed class AuthorshipTests : MarksFixture
{
    private const string Columns = "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n";
    private const string OfFirstRelease = Columns + "10.00\t20.00\tsz\t1.00\tF7-T7\tn/a\t100.00\n";
    private const string Mark = "+45~50|Seizure|";

    [Theory]
    [InlineData(EventAuthor.Person, 1)]
    [InlineData(EventAuthor.Reviewer, 1)]
    [InlineData(EventAuthor.Detector, 1)]
    [InlineData(EventAuthor.Detector, 0)]
    public void The_author_is_read_back_from_a_file_with_only_szcores_columns(EventAuthor author, int seizures)
    {
        string path = Write("a_events.tsv", EventAuthor.Detector, seizures);
        Write("a_events.tsv", author, seizures);
        Assert.Equal(author, EventFile.Read(path).Author);
        Assert.StartsWith(Columns, File.ReadAllText(path), StringComparison.Ordinal);
    }

    [Fact]
    public void The_record_lapses_when_a_person_edits_the_file()
    {
        string path = Write("a_events.tsv", EventAuthor.Detector, 1);
        File.WriteAllText(path, Header + "12\t20\tsz\n");
        Assert.Equal(EventAuthor.Person, EventFile.Read(path).Author);
    }

    [Theory]
    [InlineData(OfFirstRelease, EventAuthor.Detector)]
    [InlineData(Columns + "10\t20\tsz\t0.7\tn/a\tn/a\t100\n", EventAuthor.Detector)]
    [InlineData(Columns + "10\t20\tsz\t1.00\tn/a\tn/a\t100\n", EventAuthor.Person)]
    [InlineData(Columns + "10\t20\tsz_foc\tn/a\tT3,T5\tn/a\t100\n", EventAuthor.Person)]
    [InlineData("channel,start_time,stop_time,label,confidence\nFP1-F7,10,20,seiz,1.0000\n", EventAuthor.Person)]
    public void Without_a_record_the_confidences_decide(string text, EventAuthor expected) =>
        Assert.Equal(expected, ReadText(text).Author);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Detections_beside_a_recording_do_not_hide_its_mark(int detections)
    {
        string recording = Edf("in/night.edf", Mark);
        string events = Write("in/night_events.tsv", EventAuthor.Detector, detections);

        Assert.Equal("45-95", Times(EventFile.Find(recording, Options)));
        Assert.Equal(45, AnnotatedFolder.Open(Folder["in"], Options)[0].Seizures[0].OnsetSeconds);
        var scoring = new ScoringOptions { Reading = Options };
        Assert.Equal(50, Scoring.Compare(recording, events, scoring).Total.BySample.Reference);
        Assert.Equal(50, Scoring.Compare(Folder["in"], Folder["in"], scoring).Total.BySample.Reference);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(OfFirstRelease)]
    [InlineData(Columns + "0.00\t100.00\tbckg\tn/a\tn/a\tn/a\t100.00\n")]
    [InlineData("onset\tduration\ttrial_type\n")]
    public void A_file_without_a_record_does_not_hide_a_mark_and_both_are_named(string text)
    {
        string recording = Edf("night.edf", Mark);
        string events = Folder.Write("night_events.tsv", text);

        Assert.Equal("45-95", Times(EventFile.Find(recording, Options)));
        Diagnostic warning = Assert.Single(Warnings);
        Assert.Equal(DiagnosticCodes.MarksDisagree, warning.Code);
        Assert.All([recording, events], path => Assert.Contains(path, warning.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_persons_event_file_comes_first_and_is_checked_against_the_recording()
    {
        string recording = Edf("night.edf", Mark);
        Folder.Write("night_events.tsv", Header + "45.4\t50\tsz\n");
        Assert.Equal("45.4-95.4", Times(EventFile.Find(recording, Options)));
        Assert.Empty(Warnings);

        Folder.Write("night_events.tsv", Header + "10\t20\tsz\n");
        Assert.Equal("10-30", Times(EventFile.Find(recording, Options)));
        Assert.Equal([DiagnosticCodes.MarksDisagree], Codes);
    }

    [Fact]
    public void Detections_are_never_labels_or_a_reference_without_a_warning()
    {
        string recording = Edf("night.edf");
        string events = Write("night_events.tsv", EventAuthor.Detector, 0);
        Assert.Null(EventFile.Find(recording, Options));
        Assert.Equal([DiagnosticCodes.DetectionsPassedOver], Codes);

        Warnings.Clear();
        Scoring.Compare(events, events, new ScoringOptions { Reading = Options });
        Assert.Equal([DiagnosticCodes.DetectionsTakenForMarks], Codes);

        Warnings.Clear();
        File.WriteAllText(events, OfFirstRelease);
        Assert.Null(EventFile.FindReference(recording, Options));
        Assert.Equal("10-30", Times(EventFile.Find(recording, Options)));
        Assert.True(Assert.Single(Warnings).IsGuess);
    }

    [Fact]
    public void Detections_saved_as_annotations_say_who_made_them()
    {
        var list = new SeizureList([new Seizure(10, 20)], 100) { Author = EventAuthor.Detector };
        EdfFile.Write(Folder["a.edf"], [new Signal(new double[100], 1)], annotations: EventFile.ToAnnotations(list));
        SeizureList read = EventFile.Read(Folder["a.edf"], Options);
        Assert.Equal(("10-30", EventAuthor.Detector), (Times(read), read.Author));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_review_gives_seizures_hard_background_and_time_that_is_neither()
    {
        Edf("in/p1/night.edf");
        Edf("in/p2/night.edf");
        Write("out/p1/night_events.tsv", EventAuthor.Detector, 1);
        Write("out/p2/night_events.tsv", EventAuthor.Detector, 1);
        Review("out/p2/night_review.json");

        AnnotatedRecording only = Assert.Single(
            AnnotatedFolder.Open(Folder["in"], Options with { EventsFolder = Folder["out"] })
        );
        Assert.Equal(("p2/night.edf", new Interval(60, 70)), (only.Name, Assert.Single(only.Seizures).Interval));
        Assert.Equal([new Interval(10, 30)], only.HardBackground);
        Assert.Equal([new Interval(80, 90)], only.Unlabelled);
        Assert.Contains(DiagnosticCodes.ReviewUnfinished, Codes);
    }

    [Fact]
    public void A_review_beside_its_recording_is_found_but_is_no_reference()
    {
        string recording = Edf("night.edf");
        Write("night_events.tsv", EventAuthor.Detector, 1);
        Review("night_review.json");
        Assert.Equal(EventAuthor.Reviewer, EventFile.Find(recording).Author);
        Assert.Null(EventFile.FindReference(recording));
    }

    [Fact]
    public void Reviews_are_scored_as_the_reference_or_on_request_as_the_detections()
    {
        Write("out/p1/a_events.tsv", EventAuthor.Detector, 1);
        Write("out/p2/b_events.tsv", EventAuthor.Detector, 1);
        Review("out/p2/b_review.json");
        StudyScores againstReview = Scoring.Compare(Folder["out"], Folder["out"]);
        Assert.Equal(
            (1, 1, 0),
            (againstReview.Recordings.Count, againstReview.Total.Seizures, againstReview.Total.SeizuresFound)
        );

        Folder.Write("marked/p1/a_events.tsv", Header + "65\t10\tsz\n");
        Folder.Write("marked/p2/b_events.tsv", Header + "65\t10\tsz\n");
        StudyScores ofReview = Scoring.Compare(
            Folder["marked"],
            Folder["out"],
            new ScoringOptions { ScoresReviews = true }
        );
        Assert.Equal((1, 1), (ofReview.Total.Seizures, ofReview.Total.SeizuresFound));
    }

    private string Write(string name, EventAuthor author, int seizures)
    {
        EventFile.Write(
            Folder[name],
            new SeizureList([.. Enumerable.Repeat(new Seizure(10, 20), seizures)], 100) { Author = author }
        );
        return Folder[name];
    }

    private void Review(string name)
    {
        static ReviewedEvent Event(double start, double end, ReviewVerdict verdict) =>
            new($"e{start}", default, new Interval(start, end)) { Verdict = verdict };

        ReviewedEvent[] events =
        [
            Event(10, 30, ReviewVerdict.Rejected),
            Event(60, 70, ReviewVerdict.Accepted),
            Event(80, 90, ReviewVerdict.Unsure),
        ];
        ReviewFile.Write(Folder[name], new RecordingReview("night.edf", 100, events));
    }
}
