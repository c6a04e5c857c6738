using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Cli.Tests.Promises;

public sealed class ReviewFileTests : IDisposable
{
    private static readonly string Stored = Promised.File("format-2/night_review.json");

    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Fact]
    public void A_stored_review_gives_its_seizures_its_hard_background_and_its_uncertain_times()
    {
        RecordingReview review = ReviewFile.Read(Stored);

        Seizure joined = Assert.Single(review.ToSeizureList().Seizures);
        Assert.Equal((new Interval(70, 110), "sz_foc", null), (joined.Interval, joined.Type, joined.Confidence));
        Assert.Equal([new Interval(200, 215)], review.Rejected);
        Assert.Equal([new Interval(300, 320), new Interval(590, 600)], review.Uncertain);
        Assert.Equal(new DateTime(2020, 1, 2, 22, 30, 0), review.Start);
    }

    [Fact]
    public void A_review_is_written_as_it_was_read()
    {
        ReviewFile.Write(temp["copy.json"], ReviewFile.Read(Stored));

        Assert.True(
            JsonNode.DeepEquals(
                JsonNode.Parse(File.ReadAllText(Stored)),
                JsonNode.Parse(File.ReadAllText(temp["copy.json"]))
            )
        );
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "Update Ictus")]
    [InlineData("\"review\"", "\"detector\"", "not a review")]
    [InlineData("\"end\": 215", "\"end\": 199", "from 200 s to 199 s")]
    [InlineData("\"end\": 600", "\"end\": 601", "in a recording of 600 s")]
    [InlineData("\"d2\"", "\"d1\"", "two events have the id")]
    [InlineData("\"rejected\"", "\"rejceted\"", "rejected")]
    [InlineData("\"sz_foc\"", "\"=1+1\"", "subtypes")]
    public void A_damaged_review_is_refused_with_its_name_and_the_cause(string old, string damage, string cause)
    {
        File.WriteAllText(temp["bad.json"], File.ReadAllText(Stored).Replace(old, damage, StringComparison.Ordinal));

        string message = Assert.Throws<InputException>(() => ReviewFile.Read(temp["bad.json"])).Message;

        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.Contains("bad.json", message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("found/night_events.tsv", "found/night_review.json")]
    [InlineData("found/night.edf_events.tsv", "found/night.edf_review.json")]
    [InlineData("found.tsv", "found_review.json")]
    public void A_review_lies_beside_its_detections(string events, string review) =>
        Assert.Equal(review, ReviewFile.PathFor(events));
}
