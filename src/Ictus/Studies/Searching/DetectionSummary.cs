using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The <see cref="Detections"/> of a recording without the score of every step.</summary>
public sealed class DetectionSummary
{
    private DetectionSummary() { }

    /// <inheritdoc cref="Detections.Seizures"/>
    public IReadOnlyList<Seizure> Seizures { get; private init; } = [];

    /// <inheritdoc cref="Detections.DurationSeconds"/>
    public double DurationSeconds { get; private init; }

    /// <inheritdoc cref="Detections.ReadableSeconds"/>
    public double ReadableSeconds { get; private init; }

    /// <inheritdoc cref="Detections.BridgedSeconds"/>
    public double BridgedSeconds { get; private init; }

    /// <inheritdoc cref="Detections.Channels"/>
    public IReadOnlyList<string> Channels { get; private init; } = [];

    /// <inheritdoc cref="Detections.Unreadable"/>
    public IReadOnlyList<UnreadableStretch> Unreadable { get; private init; } = [];

    /// <summary>Summarises what a detector found.</summary>
    public static DetectionSummary Of(Detections detections) =>
        new()
        {
            Seizures = detections.Seizures,
            DurationSeconds = detections.DurationSeconds,
            ReadableSeconds = detections.ReadableSeconds,
            BridgedSeconds = detections.BridgedSeconds,
            Channels = detections.Channels,
            Unreadable = detections.Unreadable,
        };

    /// <summary>
    /// As JSON, with the keys <c>events</c>, <c>durationSeconds</c>, <c>readableSeconds</c>, <c>bridgedSeconds</c>,
    /// <c>channels</c> and <c>unreadable</c>.
    /// </summary>
    public JsonObject ToJsonObject() =>
        new()
        {
            ["events"] = new JsonArray([.. Seizures.Select(ToJson)]),
            ["durationSeconds"] = DurationSeconds,
            ["readableSeconds"] = ReadableSeconds,
            ["bridgedSeconds"] = BridgedSeconds,
            ["channels"] = ToJson(Channels),
            ["unreadable"] = new JsonArray([.. Unreadable.Select(ToJson)]),
        };

    /// <summary>The summary of a recording of which no channel could be searched.</summary>
    internal static DetectionSummary Unsearched(double durationSeconds) => new() { DurationSeconds = durationSeconds };

    /// <summary>Reads what <see cref="ToJsonObject"/> wrote; null if it is anything else.</summary>
    internal static DetectionSummary? TryParse(JsonNode? json)
    {
        try
        {
            return new DetectionSummary
            {
                Seizures = [.. Member(json, "events").AsArray().Select(ParseSeizure)],
                DurationSeconds = (double)Member(json, "durationSeconds"),
                ReadableSeconds = (double)Member(json, "readableSeconds"),
                BridgedSeconds = (double?)json?["bridgedSeconds"] ?? 0,
                Channels = ParseLabels(Member(json, "channels")),
                Unreadable = [.. Member(json, "unreadable").AsArray().Select(ParseStretch)],
            };
        }
        catch (Exception exception) when (exception is FormatException or InvalidOperationException)
        {
            return null;
        }
    }

    private static JsonObject ToJson(Seizure seizure) =>
        new()
        {
            ["onset"] = seizure.OnsetSeconds,
            ["duration"] = seizure.DurationSeconds,
            ["confidence"] = seizure.Confidence,
            ["channels"] = ToJson(seizure.Channels),
        };

    private static JsonObject ToJson(UnreadableStretch stretch) =>
        new()
        {
            ["start"] = stretch.Interval.StartSeconds,
            ["end"] = stretch.Interval.EndSeconds,
            ["cause"] = stretch.Cause.ToString().ToLowerInvariant(),
            ["channel"] = stretch.Channel,
        };

    private static JsonArray ToJson(IReadOnlyList<string> labels) => new([.. labels.Select(label => (JsonNode)label)]);

    private static Seizure ParseSeizure(JsonNode? json) =>
        new((double)Member(json, "onset"), (double)Member(json, "duration"))
        {
            Confidence = (double?)json?["confidence"],
            Channels = ParseLabels(Member(json, "channels")),
        };

    private static UnreadableStretch ParseStretch(JsonNode? json)
    {
        if (!Enum.TryParse((string?)Member(json, "cause"), ignoreCase: true, out UnreadableCause cause))
        {
            throw new FormatException("The cause is unknown.");
        }

        var interval = new Interval((double)Member(json, "start"), (double)Member(json, "end"));
        return new UnreadableStretch(interval, cause, (string?)json?["channel"]);
    }

    private static string[] ParseLabels(JsonNode json) =>
        [.. json.AsArray().Select(label => (string?)label ?? throw new FormatException("A label is missing."))];

    private static JsonNode Member(JsonNode? json, string key) =>
        json?[key] ?? throw new FormatException($"\"{key}\" is missing.");
}
