namespace Ictus;

// The codes for searching recordings and scoring the results.
public static partial class DiagnosticCodes
{
    /// <summary>For some time no channel could be read, so a seizure there would be missed.</summary>
    public const string TimeNotSearched = "time-not-searched";

    /// <summary>For some time a channel could not be read, and the others were searched without it.</summary>
    public const string ChannelsNotSearched = "channels-not-searched";

    /// <summary>An event file was edited after a search wrote it, and is kept.</summary>
    public const string EventsEdited = "events-edited";

    /// <summary>An event file was copied to a backup before a search replaced it.</summary>
    public const string EventsBackedUp = "events-backed-up";

    /// <summary>References have no event file of detections.</summary>
    public const string DetectionsMissing = "detections-missing";

    /// <summary>Event files of detections have no reference, and were left out.</summary>
    public const string ReferenceMissing = "reference-missing";

    /// <summary>The length of a recording is needed, and is not known.</summary>
    public const string DurationUnknown = "duration-unknown";

    /// <summary>The reference and the detections give different lengths for a recording.</summary>
    public const string DurationConflict = "duration-conflict";

    /// <summary>An event begins after the end of its recording, and is not counted.</summary>
    public const string EventAfterEnd = "event-after-end";
}
