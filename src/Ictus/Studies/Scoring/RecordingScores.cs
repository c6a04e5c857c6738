using Ictus.Detection;
using Ictus.Evaluation;
using Ictus.Formats;
using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>The scores of one recording, with each of its seizures and false alarms.</summary>
public sealed class RecordingScores
{
    private readonly SzcoreMatch match;

    internal RecordingScores(EventPair pair, string patient, double durationSeconds)
    {
        Name = pair.Name;
        Patient = patient;
        RecordingPath = pair.Reference.RecordingPath;
        DetectionsPath = pair.Detections.Path;
        Reference = pair.Reference.Seizures;
        Detections = pair.Detections.Seizures;

        Interval[] times = [.. Detections.Seizures.Select(detection => detection.Interval)];
        Interval[] united = Timeline.Unite(times);
        Interval[] marked = Timeline.Unite(Reference.Seizures.Select(seizure => seizure.Interval));
        match = new SzcoreMatch(Reference.Seizures, united, durationSeconds);
        Scores = SeizureScores.Of(match, Coverage.Of(marked, united, durationSeconds, gaps: []), durationSeconds);

        var detected = new SortedIntervals(united);
        Seizures = Follow(marked, new SortedIntervals(times), detected);
        var whole = new Interval(0, durationSeconds);
        double markedSeconds = Seizures.Sum(seizure => seizure.Interval.OverlapSeconds(whole));
        Burden = new SeizureBurden(markedSeconds, detected.OverlapSeconds(whole), durationSeconds);
    }

    /// <summary>The path of its event file within the folder; for a single file, the reference's path.</summary>
    public string Name { get; }

    /// <summary>The patient's folder or code.</summary>
    public string Patient { get; }

    /// <summary>The file of its EEG; null if that was not found.</summary>
    public string? RecordingPath { get; }

    /// <summary>Its marked seizures.</summary>
    public SeizureList Reference { get; }

    /// <summary>Its detections.</summary>
    public SeizureList Detections { get; }

    /// <summary>Its detections against its reference.</summary>
    public SeizureScores Scores { get; }

    /// <summary>What became of each of the <see cref="SeizureScores.Seizures"/>, in time order.</summary>
    public IReadOnlyList<SeizureResult> Seizures { get; }

    /// <summary>
    /// The false positives of <see cref="SeizureScores.ByEvent"/>, in whole seconds and merged and split as SzCORE
    /// does. Each has the highest confidence and all channels of the detections in it.
    /// </summary>
    public IReadOnlyList<Seizure> FalseAlarms => field ??= Describe(match.FalseAlarms, Detections.Seizures);

    /// <summary>The time that it spends in seizures.</summary>
    public SeizureBurden Burden { get; }

    /// <summary>Empty if the detections have no file.</summary>
    internal string DetectionsPath { get; }

    /// <summary>What tables call the recording: its <see cref="Name"/> without the ending of an event file.</summary>
    internal string ShortName =>
        Name.EndsWith(RecordingFiles.EventsEnding, StringComparison.OrdinalIgnoreCase)
            ? Name[..^RecordingFiles.EventsEnding.Length]
            : Name;

    /// <summary>The median latency of the seizures that were found; NaN if none was.</summary>
    internal static double MedianLatency(IEnumerable<RecordingScores> recordings)
    {
        double[] sorted =
        [
            .. recordings
                .SelectMany(recording => recording.Seizures)
                .Where(seizure => seizure.IsFound)
                .Select(seizure => seizure.LatencySeconds)
                .Order(),
        ];
        return sorted.Length == 0
            ? double.NaN
            : Round((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2);
    }

    private static double Round(double seconds) => Math.Round(seconds, EventTable.TimeDecimals);

    private SeizureResult[] Follow(Interval[] marked, SortedIntervals detections, SortedIntervals detectedTime)
    {
        var typesByOnset = new Dictionary<double, string>();
        foreach (Seizure mark in Reference.Seizures)
        {
            typesByOnset.TryAdd(mark.OnsetSeconds, mark.Type);
        }

        SeizureResult ResultOf(Interval time) =>
            new(
                time,
                typesByOnset[time.StartSeconds],
                Round(detections.FirstTouching(time)?.StartSeconds - time.StartSeconds ?? double.NaN),
                detectedTime.OverlapSeconds(time) / time.DurationSeconds,
                match.IsFound(time)
            );

        return Array.ConvertAll(marked, ResultOf);
    }

    private static Seizure[] Describe(IReadOnlyList<Interval> alarms, IReadOnlyList<Seizure> detections)
    {
        var sorted = new SortedIntervals(alarms);
        ILookup<Interval, Seizure> detectionsByAlarm = detections
            .SelectMany(detection => sorted.Overlapping(detection.Interval), (detection, alarm) => (detection, alarm))
            .ToLookup(pair => pair.alarm, pair => pair.detection);
        Seizure AlarmAt(Interval time) =>
            new(time.StartSeconds, time.DurationSeconds)
            {
                Confidence = detectionsByAlarm[time].Max(detection => detection.Confidence),
                Channels = [.. detectionsByAlarm[time].SelectMany(detection => detection.Channels).Distinct()],
            };

        return [.. alarms.Select(AlarmAt)];
    }
}
