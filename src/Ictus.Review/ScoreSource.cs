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
    /// <param name="open">The recording.</param>
    /// <param name="maySearch">Whether the answer may take as long as a search.</param>
    /// <exception cref="OperationCanceledException">Scores were asked for again in the meantime.</exception>
    public JsonObject? Find(OpenRecording open, bool maySearch)
    {
        if (open.Entry.ReadDetections() is not { } stored)
        {
            return null;
        }

        if (KeptFor(open.Entry) is { } kept)
        {
            return Describe(kept, stored);
        }

        string path = ScoreFile.PathFor(open.Entry.EventsPath);
        if (File.Exists(path))
        {
            return ReviewData.Scores(ScoreFile.Read(path), open.DurationSeconds);
        }

        if (!maySearch)
        {
            return null;
        }

        // One thread leaves the others to the pages that the reviewer is turning.
        var quietly = new RunOptions { Threads = 1, Cancellation = StopEarlierSearch() };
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

    private Detections? KeptFor(StudyRecording entry)
    {
        lock (gate)
        {
            return last?.Entry == entry ? last?.Detections : null;
        }
    }

    private CancellationToken StopEarlierSearch()
    {
        lock (gate)
        {
            searching?.Cancel();
            searching = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
            return searching.Token;
        }
    }
}
