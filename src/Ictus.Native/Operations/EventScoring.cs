using System.Text.Json.Nodes;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Native;

/// <summary>Scores detections against a reference. Each is a path, a list of events, or a recording's notes.</summary>
internal static class EventScoring
{
    public const double MaxSeconds = 1e9;

    public static JsonObject Score(Call call)
    {
        Request request = call.Request;
        double? durationSeconds = request.Value<double?>("duration");
        OptionException.ThrowIfOutside("duration", durationSeconds ?? 0, 0, MaxSeconds);
        var options = new ScoringOptions
        {
            DurationSeconds = durationSeconds,
            Reading = new ReadOptions
            {
                SeizureNote = request.Text("seizure_note"),
                PatientLevel = request.Value<int?>("patient_level"),
                OnDiagnostic = call.Messages.Warn,
            },
        };
        bool arePaths = request["reference"] is JsonValue && request["detections"] is JsonValue;
        SeizureScores scores = arePaths ? OfPaths(call, options) : OfOneRecording(request, options);
        return new JsonObject
        {
            ["event"] = Describe(scores.ByEvent),
            ["sample"] = Describe(scores.BySample),
            ["duration"] = scores.DurationSeconds,
            ["seizures"] = scores.Seizures,
            ["seizures_found"] = scores.SeizuresFound,
            ["background_flagged"] = Answers.Number(scores.BackgroundFlagged),
        };
    }

    private static SeizureScores OfPaths(Call call, ScoringOptions options)
    {
        Request request = call.Request;
        StudyScores study = Scoring.Compare(request.Text("reference")!, request.Text("detections")!, options, call.Run);
        foreach (Diagnostic leftOut in study.Errors)
        {
            call.Messages.Warn(leftOut);
        }

        return study.Total;
    }

    private static SeizureScores OfOneRecording(Request request, ScoringOptions options)
    {
        SeizureList marked =
            request["reference"] is JsonValue
                ? EventFile.ReadReference(request.Text("reference")!, options.Reading)
                : Listed(request, "reference", options.Reading);
        ReadOptions ofDetections = options.Reading with { KeepsSzcoreTypes = true };
        SeizureList detected =
            request["detections"] is JsonValue
                ? EventFile.Read(request.Text("detections")!, ofDetections)
                : Listed(request, "detections", ofDetections with { SeizureNote = null });
        if ((marked.DurationSeconds ?? detected.DurationSeconds ?? options.DurationSeconds) is not { } seconds)
        {
            throw new InputException(
                DiagnosticCodes.DurationUnknown,
                null,
                $"The recording's length is not known. Give it in seconds with \"duration\"."
            );
        }

        OptionException.ThrowIfOutside("duration", seconds, 0, MaxSeconds);
        if (marked.Seizures.Concat(detected.Seizures).FirstOrDefault(one => one.OnsetSeconds >= seconds) is { } late)
        {
            options.Reading.Warn(
                DiagnosticCodes.EventAfterEnd,
                null,
                $"An event at {late.OnsetSeconds} s begins after the end of the recording, and is not counted."
            );
        }

        return SeizureScores.Of(marked.Seizures, detected.Seizures, seconds);
    }

    /// <summary>Reads <c>events</c>, which are all seizures, or picks the seizures among <c>notes</c>.</summary>
    private static SeizureList Listed(Request request, string key, ReadOptions options)
    {
        var side = new Request(request.Members(key));
        double? seconds = side.Value<double?>("duration");
        if (side.Items("notes") is not { } notes)
        {
            IEnumerable<Annotation> events = (side.Items("events") ?? []).Select(NoteOf);
            return new SeizureList(
                [.. events.Select(one => new Seizure(one.OnsetSeconds, one.DurationSeconds!.Value))],
                seconds
            );
        }

        using var recording = new NotesAlone($"The {key}", [.. notes.Select(NoteOf).OrderBy(one => one.OnsetSeconds)]);
        RecordingMarks marks = RecordingNotes.Read(recording, options);
        if (marks.OtherNotes.Count > 0 && key == "reference")
        {
            options.Warn(
                DiagnosticCodes.OtherEventTypes,
                null,
                $"No annotation was taken for a seizure: {NameList.Quoted(marks.OtherNotes)} {SeizureNotes.Hint}"
            );
        }

        return marks.Seizures with
        {
            DurationSeconds = seconds,
        };
    }

    private static Annotation NoteOf(JsonNode? item)
    {
        var note = new Request(JsonValues.ToObject(item, "event", "onset", "duration", "description"));
        double onsetSeconds = note.Value<double>("onset");
        double durationSeconds = note.Value<double>("duration");
        OptionException.ThrowIfOutside("onset", onsetSeconds, -MaxSeconds, MaxSeconds);
        OptionException.ThrowIfOutside("duration", durationSeconds, 0, MaxSeconds);
        return new Annotation(onsetSeconds, durationSeconds, note.Text("description") ?? "");
    }

    private static JsonObject Describe(MatchCounts counts) =>
        new()
        {
            ["reference"] = counts.Reference,
            ["tp"] = counts.TruePositives,
            ["fp"] = counts.FalsePositives,
            ["sensitivity"] = Answers.Number(counts.Sensitivity),
            ["precision"] = Answers.Number(counts.Precision),
            ["f1"] = Answers.Number(counts.F1),
            ["fp_per_day"] = Answers.Number(counts.FalsePositivesPerDay),
        };

    private sealed class NotesAlone(string name, Annotation[] notes) : Recording
    {
        public override string Name => name;

        public override string Format => "memory";

        public override IReadOnlyList<Channel> Channels => [];

        public override double? DurationSeconds => null;

        public override IReadOnlyList<Annotation> Annotations => notes;

        public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
            throw new NotSupportedException();
    }
}
