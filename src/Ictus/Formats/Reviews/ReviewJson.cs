using System.Globalization;
using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A review as JSON. The review page reads and writes the same in its module review-file.js.</summary>
internal static class ReviewJson
{
    private const int NewestFormat = 1;
    private const string Kind = "review";
    private const string StartFormat = "yyyy-MM-ddTHH:mm:ss.FFF";

    // Times are rounded to hundredths in event files, so an event may end this much after its recording.
    private const double RoundingSeconds = 0.01;

    private static readonly string[] ReviewKeys = ["format", "kind", "recording", "durationSeconds", "start", "events"];
    private static readonly string[] EventKeys =
    [
        "id",
        "origin",
        "verdict",
        "onset",
        "end",
        "type",
        "comment",
        "reviewer",
        "proposed",
        "confidence",
        "channels",
    ];

    public static RecordingReview Parse(string text) => JsonText.Load(text, Kind, NewestFormat, FromJson);

    public static string Text(RecordingReview review) => JsonText.Write(ToJson(review));

    public static JsonObject ToJson(RecordingReview review) =>
        new()
        {
            ["format"] = NewestFormat,
            ["kind"] = Kind,
            ["recording"] = review.Recording,
            ["durationSeconds"] = review.DurationSeconds,
            ["start"] = review.Start?.ToString(StartFormat, CultureInfo.InvariantCulture),
            ["events"] = new JsonArray([.. review.Events.OrderBy(one => one.Interval.StartSeconds).Select(ToJson)]),
        };

    private static JsonObject ToJson(ReviewedEvent one) =>
        new()
        {
            ["id"] = one.Id,
            ["origin"] = JsonValues.NameOf(one.Origin),
            ["verdict"] = JsonValues.NameOf(one.Verdict),
            ["onset"] = one.Interval.StartSeconds,
            ["end"] = one.Interval.EndSeconds,
            ["type"] = one.Type,
            ["comment"] = one.Comment,
            ["reviewer"] = one.Reviewer,
            ["proposed"] = one.Proposed is { } time ? new JsonArray(time.StartSeconds, time.EndSeconds) : null,
            ["confidence"] = one.Confidence,
            ["channels"] = JsonValues.From(one.Channels),
        };

    private static RecordingReview FromJson(JsonObject json)
    {
        if (json["kind"]?.ToString() != Kind)
        {
            throw new InputException(
                DiagnosticCodes.WrongKind,
                null,
                $"This is not a review: its \"kind\" is {JsonValues.Show(json["kind"])}."
            );
        }

        JsonValues.ToObject(json, Kind, ReviewKeys);
        double durationSeconds = JsonValues.ToNumber(json["durationSeconds"], "durationSeconds");
        OptionException.ThrowIfNotPositive("durationSeconds", durationSeconds);
        JsonArray items = json["events"] as JsonArray ?? throw JsonValues.WrongType(json["events"], "events", "a list");
        ReviewedEvent[] events = [.. items.Select(item => ReadEvent(item, durationSeconds))];
        if (events.CountBy(one => one.Id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
        {
            throw Damaged($"two events have the id {JsonLayout.Quote(repeated)}");
        }

        string recording = JsonValues.ToText(json["recording"], "recording");
        return new RecordingReview(recording, durationSeconds, events) { Start = ReadStart(json["start"]) };
    }

    private static ReviewedEvent ReadEvent(JsonNode? item, double durationSeconds)
    {
        JsonObject json = JsonValues.ToObject(item, "event", EventKeys);
        string id = JsonValues.ToText(json["id"], "id");
        double onset = JsonValues.ToNumber(json["onset"], "onset");
        double end = JsonValues.ToNumber(json["end"], "end");
        if (onset < 0 || end < onset || end > durationSeconds + RoundingSeconds)
        {
            throw Damaged(
                $"event {JsonLayout.Quote(id)} runs from {onset} s to {end} s in a recording of {durationSeconds} s"
            );
        }

        double? confidence = JsonValues.To<double?>(json["confidence"], "confidence");
        return new ReviewedEvent(id, JsonValues.To<EventOrigin>(json["origin"], "origin"), new Interval(onset, end))
        {
            Verdict = JsonValues.To<ReviewVerdict>(json["verdict"], "verdict"),
            Type = ReadType(json["type"]),
            Comment = JsonValues.ToText(json["comment"] ?? "", "comment"),
            Reviewer = JsonValues.ToText(json["reviewer"] ?? "", "reviewer"),
            Proposed = ReadProposed(json["proposed"]),
            Confidence = confidence,
            Channels = JsonValues.To<IReadOnlyList<string>>(json["channels"] ?? new JsonArray(), "channels"),
        };
    }

    // Any other word in the SzCORE file would not be read as a seizure.
    private static string ReadType(JsonNode? value)
    {
        string type = JsonValues.ToText(value ?? "sz", "type");
        if (!IsSeizureType(type))
        {
            throw JsonValues.WrongType(value, "type", "sz or one of its subtypes, such as sz_foc");
        }

        return type;
    }

    /// <summary>Whether a text is <c>sz</c>, or has the form of one of SzCORE's finer types.</summary>
    public static bool IsSeizureType(string type) =>
        (type == "sz" || type.StartsWith("sz_", StringComparison.Ordinal))
        && type.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    private static Interval? ReadProposed(JsonNode? value)
    {
        if (value is null)
        {
            return null;
        }

        if (JsonValues.ToNumbers(value, "proposed") is not [var onset, var end])
        {
            throw JsonValues.WrongType(value, "proposed", "an onset and an end");
        }

        return new Interval(onset, end);
    }

    private static DateTime? ReadStart(JsonNode? value)
    {
        if (value is null)
        {
            return null;
        }

        string text = JsonValues.ToText(value, "start");
        if (!DateTime.TryParseExact(text, StartFormat, CultureInfo.InvariantCulture, default, out DateTime start))
        {
            throw JsonValues.WrongType(value, "start", "a time such as 2020-01-02T22:30:00");
        }

        return start;
    }

    private static InputException Damaged(MessageText cause) =>
        new(DiagnosticCodes.Damaged, null, $"The review is damaged: {cause}.");
}
