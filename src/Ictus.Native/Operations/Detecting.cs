using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Formats;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Native;

/// <summary>Finds seizures in a whole recording, or as its samples arrive.</summary>
internal static class Detecting
{
    public static JsonObject Detect(Call call)
    {
        Request request = call.Request;
        var options = new SearchOptions { Detector = DetectorOf(request), Detection = OptionsOf(request) };

        // A wrong threshold is refused before anything is read.
        _ = options.Threshold;

        Preparation steps = request.Preparation("preparation");
        Recording recording = request["recording"] is null
            ? FromSamples(call, steps)
            : request.Held<Recording>("recording", "recording").Prepare(steps);
        if (EegFile.UnknownExclusion(recording) is { } unknown)
        {
            throw unknown;
        }

        // A model's own montage may give other channels.
        if (options.Detector.Preparation.IsEmpty)
        {
            request.CheckPicks(recording);
        }

        var search = new RecordingSearch(recording.Name, recording.Name, options, call.Run);
        return Describe(search.Detect(recording), call.Job);
    }

    public static JsonObject Start(Call call)
    {
        using var empty = new CallerRecording(call);
        call.Request.CheckPicks(empty);
        LiveDetection detection = DetectorOf(call.Request).Start(empty.Channels, OptionsOf(call.Request));
        foreach (Diagnostic warning in empty.Diagnostics.Concat(detection.Diagnostics))
        {
            call.Messages.Warn(warning);
        }

        call.Job.Held = new Live(detection);
        return Describe(detection, []);
    }

    public static JsonObject Push(Call call)
    {
        var layout = new SampleLayout(call, SampleLayout.RankOfChannels);
        Limits.CheckSamplesHeld(layout.Length, "The block", $"Push it in parts.");
        IEnumerable<int> rows = Enumerable.Range(0, Math.Min(layout.Rows, Limits.Channels + 1));
        ReadOnlyMemory<double>[] block = [.. rows.Select(row => call.Samples.RowAsMemory(row, (int)layout.Length))];
        return Advance(call, detection => detection.Push(block));
    }

    public static JsonObject Skip(Call call)
    {
        double seconds = call.Request.Value<double>("seconds");
        OptionException.ThrowIfOutside("seconds", seconds, 0, EventScoring.MaxSeconds);
        return Advance(call, detection => detection.Skip(seconds));
    }

    public static JsonObject Finish(Call call)
    {
        Live live = call.Request.Held<Live>("live", "live detection");
        lock (live)
        {
            live.IsFinished = true;
            return Describe(live.Detection.Finish(), call.Job);
        }
    }

    private static JsonObject Advance(Call call, Func<LiveDetection, IReadOnlyList<Seizure>> step)
    {
        Live live = call.Request.Held<Live>("live", "live detection");
        lock (live)
        {
            if (live.IsFinished)
            {
                throw Jobs.Closed("live detection");
            }

            return Describe(live.Detection, step(live.Detection));
        }
    }

    /// <summary>The samples, checked and prepared as those of a file are.</summary>
    private static Recording FromSamples(Call call, Preparation steps)
    {
        var stored = new CallerRecording(call);
        if (stored.Channels is [] or [{ SampleCount: 0 }, ..])
        {
            throw new InputException(DiagnosticCodes.NoSamples, null, $"{stored.Name} has no samples.");
        }

        return PreparedRecording.Of(KindCheck.Apply(stored, steps.Exclude), steps, isUnitRemembered: false);
    }

    private static Detector DetectorOf(Request request) =>
        request["model"] is null ? Detector.BuiltIn : request.Held<Detector>("model", "detector");

    private static DetectOptions OptionsOf(Request request)
    {
        double? perDay = request.Value<double?>("false_alarms");
        OptionException.ThrowIfOutside("false_alarms", perDay ?? 0, 0);
        return new DetectOptions
        {
            Threshold = request.Value<double?>("threshold"),
            FalseAlarmsPerDay = perDay,
            Channels = request.Texts("picks"),
        };
    }

    private static JsonObject Describe(Detections found, Job job)
    {
        job.AddArray("times", [.. found.Probabilities.Select(moment => moment.Seconds)]);
        job.AddArray("scores", [.. found.Probabilities.Select(moment => moment.Probability)]);
        return new JsonObject
        {
            ["events"] = Answers.List(found.Seizures, Describe),
            ["threshold"] = found.Threshold,
            ["channels"] = Answers.List(found.Channels),
            ["duration"] = found.DurationSeconds,
            ["readable_duration"] = found.ReadableSeconds,
            ["unreadable"] = Answers.List(found.Unreadable, stretch => new JsonObject
            {
                ["onset"] = stretch.Interval.StartSeconds,
                ["duration"] = stretch.Interval.DurationSeconds,
                ["cause"] = JsonValues.NameOf(stretch.Cause),
                ["channel"] = stretch.Channel,
            }),
        };
    }

    private static JsonObject Describe(LiveDetection detection, IReadOnlyList<Seizure> ended) =>
        new()
        {
            ["events"] = Answers.List(ended, Describe),
            ["ongoing"] = detection.Ongoing is { } seizure ? Describe(seizure) : null,
            ["duration"] = detection.Seconds,
            ["time"] = detection.Latest?.Seconds,
            ["score"] = Answers.Number(detection.Latest?.Probability),
        };

    private static JsonObject Describe(Seizure seizure) =>
        new()
        {
            ["onset"] = seizure.OnsetSeconds,
            ["duration"] = seizure.DurationSeconds,
            ["confidence"] = Answers.Number(seizure.Confidence),
            ["channels"] = Answers.List(seizure.Channels),
        };

    /// <summary>A live detection is for one thread at a time, so this is locked while it is used.</summary>
    private sealed class Live(LiveDetection detection)
    {
        public LiveDetection Detection => detection;

        public bool IsFinished { get; set; }
    }
}
