using System.Text.Json;
using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Recipes;

namespace Ictus.Cli.Tests.Promises;

/// <summary>Stored models give every answer that the release which saved them gave.</summary>
public class PinnedAnswerTests
{
    // Trees hide a small change to a feature. The network weighs every column, and its recipe differs in every number.
    [Theory]
    [InlineData("detector")]
    [InlineData("detector-network")]
    public void A_detector_of_format_1_gives_every_score_and_event_that_it_gave(string name)
    {
        var detector = Detector.Parse(File.ReadAllText(Promised.File($"format-1/{name}.json")));
        AreAlike(Expected(name), PinnedAnswers.Of(detector), 1e-6);
    }

    // It has one scorer of each kind, a preparation and a curve.
    [Fact]
    public void A_detector_of_format_2_gives_every_score_and_event_that_it_gave()
    {
        string text = File.ReadAllText(Promised.File("format-2/detector.json"));
        var detector = Detector.Parse(text);
        AreAlike(
            JsonNode.Parse(File.ReadAllText(Promised.File("format-2/detector-answers.json"))),
            PinnedAnswers.Of(detector),
            1e-4
        );
        AreAlike(JsonNode.Parse(text), JsonNode.Parse(detector.ToJson()), 0);
    }

    [Fact]
    public void The_first_built_in_detector_gives_every_score_and_event_that_it_gave() =>
        AreAlike(Expected("detector-1"), PinnedAnswers.Of(Detector.Named("detector-1")), 1e-8);

    [Theory]
    [InlineData("svm")]
    [InlineData("knn")]
    [InlineData("tree")]
    [InlineData("network")]
    [InlineData("lssvm")]
    [InlineData("forest")]
    [InlineData("boosting")]
    [InlineData("default")]
    public void A_segment_model_of_format_1_gives_every_class_and_probability_that_it_gave(string name)
    {
        var model = Model.Parse(File.ReadAllText(Promised.File($"format-1/model-{name}.json")));
        AreAlike(Expected($"model-{name}"), PinnedAnswers.Of(model), 1e-8);
    }

    private static JsonNode Expected(string name) =>
        JsonNode.Parse(File.ReadAllText(Promised.File($"format-1/answers/{name}.json")));

    private static void AreAlike(JsonNode? expected, JsonNode? found, double tolerance)
    {
        switch (expected)
        {
            case JsonObject members:
                Assert.All(members, member => AreAlike(member.Value, found[member.Key], tolerance));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, found.AsArray().Count);
                Assert.All(items, (item, i) => AreAlike(item, found[i], tolerance));
                break;
            case JsonValue number when number.GetValueKind() == JsonValueKind.Number:
                Assert.Equal((double)number, (double)found, tolerance);
                break;
            default:
                Assert.Equal(expected?.ToString(), found?.ToString());
                break;
        }
    }
}
