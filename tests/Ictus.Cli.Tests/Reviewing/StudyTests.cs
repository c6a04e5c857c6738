using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests.Reviewing;

public sealed class StudyTests : IDisposable
{
    private const string Review = "review?recording=0";

    private readonly ServedStudy study = new();

    private string ReviewPath => study.Folder["out/p1/night_review.json"];

    public void Dispose() => study.Dispose();

    [Fact]
    public void A_decision_is_in_the_review_and_the_seizures_when_it_is_answered_and_the_detections_stay()
    {
        string detections = File.ReadAllText(study.Folder["out/p1/night_events.tsv"]);

        Assert.Equal(200, study.Decide(study.Get(Review), 1, "accepted").Status);

        Assert.Equal([new Interval(10, 15)], ReviewFile.Read(ReviewPath).Uncertain);
        Seizure accepted = Assert.Single(EventFile.Read(study.Folder["out/p1/night_reviewed.tsv"]).Seizures);
        Assert.Equal(new Interval(30, 35), accepted.Interval);
        Assert.Equal(detections, File.ReadAllText(study.Folder["out/p1/night_events.tsv"]));
    }

    [Fact]
    public void Of_saves_that_race_from_one_revision_exactly_one_is_taken()
    {
        JsonNode loaded = study.Get(Review);

        int[] statuses =
        [
            .. Enumerable.Range(0, 6).AsParallel().Select(i => study.Decide(loaded, i % 2, "rejected").Status),
        ];

        Assert.Equal([200, 409, 409, 409, 409, 409], statuses.Order());
        Assert.Single(ReviewFile.Read(ReviewPath).Rejected);
    }

    [Fact]
    public void The_name_in_a_saved_review_is_the_servers_and_not_the_browsers()
    {
        JsonNode loaded = study.Get(Review);
        loaded["review"]["recording"] = "../elsewhere.edf";

        study.Decide(loaded, 0, "accepted");

        Assert.Equal("p1/night.edf", ReviewFile.Read(ReviewPath).Recording);
    }

    [Fact]
    public void A_later_search_adds_its_new_detections_and_keeps_the_decisions()
    {
        study.Decide(study.Get(Review), 0, "rejected");
        study.Detect(60, (1, 2), (9, 8));

        JsonArray events = study.Get(Review)["review"]["events"].AsArray();

        Assert.Equal(
            ["1 undecided", "10 rejected", "30 undecided"],
            events.Select(e => $"{e["onset"]} {e["verdict"]}")
        );
        Assert.Equal(3, events.DistinctBy(e => (string)e["id"]).Count());
    }

    [Fact]
    public void One_recording_of_a_searched_folder_gets_the_detections_and_the_review_that_it_has_there()
    {
        using var single = new ServedStudy { Input = "in/p1/night.edf" };

        single.Decide(single.Get(Review), 1, "rejected");

        Assert.Equal([new Interval(30, 35)], ReviewFile.Read(single.Folder["out/p1/night_review.json"]).Rejected);
    }

    [Fact]
    public void A_damaged_review_is_named_and_never_replaced()
    {
        JsonNode loaded = study.Get(Review);
        File.WriteAllText(ReviewPath, "{ \"kind\": \"review\", ");

        Assert.Contains("night_review.json", study.Decide(loaded, 0, "accepted").Body, StringComparison.Ordinal);
        Assert.Contains("cut short", (string)study.Get("study")["recordings"][0]["problem"], StringComparison.Ordinal);
        Assert.Equal("{ \"kind\": \"review\", ", File.ReadAllText(ReviewPath));
    }

    [Fact]
    public void The_first_list_has_a_decision_that_was_saved_after_the_start()
    {
        study.Decide(study.Get(Review), 0, "accepted");

        Assert.True((bool)study.Get("study")["recordings"][0]["isReviewed"]);
    }

    [Fact]
    public void The_detections_of_another_recording_are_refused()
    {
        study.Detect(3600, (10, 5));

        Assert.Contains("of a recording of 3600 s", study.Send("GET", Review).Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Beside_the_recordings_the_place_of_a_reference_is_left_alone(bool hasReference)
    {
        const string Marks = "onset\tduration\teventType\n0\t0.1\tsz\n";
        using var beside = new ServedStudy { Events = "in" };
        string reference = beside.Folder["in/p1/night_events.tsv"];
        if (hasReference)
        {
            File.WriteAllText(reference, Marks);
        }

        Assert.Equal(200, beside.Send("POST", "search?recording=0").Status);
        JsonNode loaded = beside.Get(Review);
        Assert.Equal(200, beside.Send("PUT", $"{Review}&revision=", loaded["review"].ToJsonString()).Status);

        Assert.Equal(hasReference ? Marks : null, File.Exists(reference) ? File.ReadAllText(reference) : null);
        Assert.True(File.Exists(beside.Folder["in/p1/night_review.json"]));
    }

    [Fact]
    public void Scores_come_from_their_file_and_never_from_a_detector_that_finds_something_else()
    {
        Assert.Null(study.Get("scores?recording=0&maySearch=true"));

        using var other = new ServedStudy();
        IEnumerable<string> rows = Enumerable.Range(0, 60).Select(i => $"{i}.5\t{(i is 20 or 21 ? "n/a" : "0.25")}");
        File.WriteAllLines(other.Folder["out/p1/night_scores.tsv"], rows.Prepend("time\tscore"));

        JsonNode unreadable = Assert.Single(other.Get("scores?recording=0&maySearch=false")["unreadable"].AsArray());
        Assert.Equal((20, 22), ((double)unreadable["onset"], (double)unreadable["end"]));
    }

    [Theory]
    [InlineData("emd")]
    [InlineData("vmd")]
    [InlineData("ewt")]
    public void The_modes_of_a_page_add_up_to_its_trace(string method)
    {
        const string Page = "recording=0&montage=0&traces=0&start=20&seconds=10&lowCutHz=0&highCutHz=0&notchHz=0";
        using Recording recording = EegFile.Open(study.Folder["in/p1/night.edf"]);
        double[] trace = recording.Read("1", 20, 30).Samples.ToArray();

        JsonArray modes = study.Get($"modes?{Page}&method={method}")["modes"].AsArray();

        Assert.True(modes.Count > 2);
        Assert.All(trace.Index(), sample =>
            Assert.Equal(sample.Item, modes.Sum(mode => (double)mode["points"][sample.Index]), 1e-3)
        );
    }

    [Fact]
    public void Wrong_commands_end_at_once_with_the_cause()
    {
        string input = study.Folder["in"];
        Cli.Run("review", input).ShouldFail(2, "--events DIR");
        Cli.Run("review", input, "--events", study.Folder["in/p1/night.edf"]).ShouldFail(2, "need a folder");
        Cli.Run("review", input, "--events", study.Folder["out"], "--port", "70000").ShouldFail(2, "--port");
        Cli.Run("review", input, "--events", study.Folder["out"], "--port", $"{study.Url.Port}")
            .ShouldFail(1, "--port");
        Cli.Run("review", study.Folder["inn"], "--events", study.Folder["out"]).ShouldFail(1, "does not exist");
    }
}
