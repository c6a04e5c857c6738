namespace Ictus.Formats;

/// <summary>Reads and writes reviews. That of <c>night_events.tsv</c> is <c>night_review.json</c> beside it.</summary>
public static class ReviewFile
{
    internal const string Ending = "_review.json";
    internal const string SeizuresEnding = "_reviewed.tsv";

    /// <summary>The path of the review that belongs to a file of detections.</summary>
    public static string PathFor(string eventsPath) => StemOf(eventsPath) + Ending;

    /// <summary>Reads a review.</summary>
    /// <exception cref="InputException">The file is missing, damaged, no review, or of a later release.</exception>
    public static RecordingReview Read(string path) => JsonFile.Read(path, ReviewJson.Parse);

    /// <summary>Writes a review, whole or not at all.</summary>
    /// <exception cref="InputException">An event's times are wrong, or the file cannot be written.</exception>
    public static void Write(string path, RecordingReview review)
    {
        string text = ReviewJson.Text(review);

        // A file that could not be read again is not written.
        ReviewJson.Parse(text);
        JsonFile.Write(path, text);
    }

    /// <summary>The path of the SzCORE file with the accepted events of the review of these detections.</summary>
    internal static string SeizuresPathFor(string eventsPath) => StemOf(eventsPath) + SeizuresEnding;

    /// <summary>The name that a search gives the detections that a review belongs to.</summary>
    internal static string EventsPathOf(string reviewPath) =>
        reviewPath[..^Ending.Length] + RecordingFiles.EventsEnding;

    internal static bool IsNamedLikeOne(string path) => path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase);

    private static string StemOf(string eventsPath) =>
        eventsPath.EndsWith(RecordingFiles.EventsEnding, StringComparison.OrdinalIgnoreCase)
            ? eventsPath[..^RecordingFiles.EventsEnding.Length]
            : RecordingFiles.Stem(eventsPath);
}
