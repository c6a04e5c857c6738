using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Recipes;

namespace Ictus.Cli.Tests.Promises;

/// <summary>
/// All that a stored model says of <see cref="PinnedEeg"/>. It uses only what 13b8896 made public, and the files in
/// <c>format-1/answers</c> are what it gives when compiled against that release.
/// </summary>
internal static class PinnedAnswers
{
    public static JsonObject Of(Detector detector)
    {
        using var recording = new PinnedEeg();
        Detections found = detector.Detect(recording);
        return new JsonObject
        {
            ["threshold"] = found.Threshold,
            ["channels"] = string.Join(' ', found.Channels),
            ["events"] = List(found.Seizures, seizure => new JsonArray(
                seizure.OnsetSeconds,
                seizure.DurationSeconds,
                seizure.Confidence,
                string.Join(' ', seizure.Channels)
            )),
            ["unreadable"] = List(found.Unreadable, stretch => new JsonArray(
                stretch.Interval.StartSeconds,
                stretch.Interval.EndSeconds,
                stretch.Cause.ToString(),
                stretch.Channel
            )),
            ["times"] = List(found.Probabilities, moment => moment.Seconds),
            ["logOdds"] = List(found.Probabilities, moment => LogOdds(moment.Probability)),
        };
    }

    public static JsonArray Of(Model model) => List(Enumerable.Range(0, 60), number =>
        {
            Prediction prediction = model.Classify(PinnedEeg.Segment(number));
            return new JsonArray(prediction.Label, List(prediction.Probabilities, probability => probability));
        });

    // As log odds, a score near 0 or 1 shows a change as clearly as any other.
    private static JsonNode? LogOdds(double probability) =>
        double.IsNaN(probability) ? null : Math.Round(Math.Log(probability / (1 - probability)), 9);

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];
}
