namespace Ictus;

// The codes for marked seizures.
public static partial class DiagnosticCodes
{
    /// <summary>A folder has no recordings, or no event files, where they are needed.</summary>
    public const string NothingInFolder = "nothing-in-folder";

    /// <summary>Nothing says whether a recording has seizures.</summary>
    public const string NoAnnotations = "no-annotations";

    /// <summary>Recordings without a marked seizure were taken to have none.</summary>
    public const string TakenForBackground = "taken-for-background";

    /// <summary>A CHB-MIT summary does not list a recording, which was taken to have no seizure.</summary>
    public const string NotInSummary = "not-in-summary";

    /// <summary>The annotations of a recording could not be read, and the work went on without them.</summary>
    public const string AnnotationsUnreadable = "annotations-unreadable";

    /// <summary>A table has events whose types were not taken for seizures.</summary>
    public const string OtherEventTypes = "other-event-types";

    /// <summary>Annotations such as "Seizure precautions" were not taken for seizures.</summary>
    public const string CareNotes = "care-notes";

    /// <summary>A seizure has neither a duration nor a mark of its end.</summary>
    public const string SeizureWithoutEnd = "seizure-without-end";

    /// <summary>The end of a seizure is marked, but its onset is not.</summary>
    public const string SeizureWithoutOnset = "seizure-without-onset";

    /// <summary>The clock time in an event file is in an unknown format.</summary>
    public const string EventDateUnreadable = "event-date-unreadable";

    /// <summary>An event file that may hold detections was preferred to other marks of its recording.</summary>
    public const string DetectionsHideMarks = "detections-hide-marks";
}
