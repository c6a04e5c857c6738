using System.Diagnostics;
using System.Text.Json.Nodes;
using Ictus.Reports.Review;
using Ictus.Studies;

namespace Ictus.Review;

/// <summary>Tells how far the work on each recording of a study has come.</summary>
/// <param name="recordings">Those of the study.</param>
/// <param name="describe">Words an error for the page.</param>
/// <param name="run">The threads that read the files.</param>
internal sealed class StudyList(StudyRecording[] recordings, Func<Exception, string> describe, RunOptions run)
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(5);

    private Task<Snapshot>? readAhead;

    /// <summary>Begins to read the list for the next call of <see cref="Read"/>, if that comes soon.</summary>
    public void ReadAhead()
    {
        // One thread is left for the browser's first requests.
        RunOptions spare = run with { Threads = Math.Max(1, run.Threads - 1) };
        readAhead = OwnThread.Start(() => new Snapshot(ReadNow(spare), Stopwatch.GetTimestamp()));
    }

    /// <summary>Drops what was read ahead, because a file is about to change.</summary>
    public void Forget() => readAhead = null;

    public JsonArray Read()
    {
        Snapshot? early = Interlocked.Exchange(ref readAhead, null)?.GetAwaiter().GetResult();
        return early is not null && Stopwatch.GetElapsedTime(early.Timestamp) < MaxAge ? early.Entries : ReadNow(run);
    }

    public JsonObject EntryOf(StudyRecording recording)
    {
        var json = new JsonObject { ["name"] = recording.Name };
        var progress = new ReviewProgress(IsSearched: false, IsReviewed: false, []);
        try
        {
            progress = recording.ReadProgress();
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            json["problem"] = describe(exception);
        }

        json["isSearched"] = progress.IsSearched;
        json["isReviewed"] = progress.IsReviewed;
        json["isReferenceKnown"] = recording.IsReferenceKnown;
        json["counts"] = ReviewData.List(
            progress.Events.CountBy(one => (one.Origin, one.Verdict)),
            count => new JsonObject
            {
                ["origin"] = JsonValues.NameOf(count.Key.Origin),
                ["verdict"] = JsonValues.NameOf(count.Key.Verdict),
                ["count"] = count.Value,
            }
        );
        return json;
    }

    private JsonArray ReadNow(RunOptions threads)
    {
        var entries = new JsonNode[recordings.Length];
        threads.For(entries.Length, index => entries[index] = EntryOf(recordings[index]));
        return new JsonArray(entries);
    }

    private sealed record Snapshot(JsonArray Entries, long Timestamp);
}
