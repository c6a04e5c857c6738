using System.Text.Json.Nodes;
using Ictus.Detection;
using Ictus.Reports.Review;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Review;

/// <summary>Finds the scores of a recording: in memory, in their file, or by searching again.</summary>
internal sealed class ScoreSource(SearchOptions options, RunOptions run)
{
    // Event files round their times to hundredths of a second.
    private const double ToleranceSeconds = 0.02;

    private readonly Lock gate = new();
    private (StudyRecording Entry, Detections Detections)? last;
    private CancellationTokenSource? searching;

    /// <summary>Keeps the result of a search, since the page will ask for its scores next.</summary>
    public void Keep(StudyRecording entry, Detections detections)
    {
        lock (gate)
        {
            last = (entry, detections);
        }
    }

    /// <summary>Null if they were not kept, and the detections come from another model or other options.</summary>
    /// <exception cref="OperationCanceledException">Scores were asked for again in the meantime.</exception>
    public JsonObject? Find(OpenRecording open)
    {
        if (open.Entry.ReadDetections() is not { } stored)
        {
            return null;
        }

        CancellationToken cancellation;
        lock (gate)
        {
            if (last is { } kept && kept.Entry == open.Entry)
            {
                return Describe(kept.Detections, stored);
            }

            searching?.Cancel();
            searching = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
            cancellation = searching.Token;
        }

        // One thread leaves the others to the pages that the reviewer is turning.
        var quietly = new RunOptions { Threads = 1, Cancellation = cancellation };
        Detections found = options.Detector.Detect(open.Recording, options.Detection, quietly);
        Keep(open.Entry, found);
        return Describe(found, stored);
    }

    private static JsonObject? Describe(Detections found, SeizureList stored)
    {
        bool areSame =
            found.Seizures.Count == stored.Seizures.Count
            && found.Seizures.Zip(stored.Seizures).All(pair => AreSame(pair.First.Interval, pair.Second.Interval));
        return areSame ? ReviewData.Scores(found) : null;
    }

    private static bool AreSame(Interval first, Interval second) =>
        Math.Abs(first.StartSeconds - second.StartSeconds) <= ToleranceSeconds
        && Math.Abs(first.EndSeconds - second.EndSeconds) <= ToleranceSeconds;
}
