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

    /// <summary>Notes that say more than "seizure" were taken for seizures.</summary>
    public const string NotesTakenForSeizures = "notes-taken-for-seizures";

    /// <summary>Notes with a seizure word, such as "Seizure precautions", were not taken for seizures.</summary>
    public const string NotesNotTakenForSeizures = "notes-not-taken-for-seizures";

    /// <summary>A seizure has neither a duration nor a mark of its end.</summary>
    public const string SeizureWithoutEnd = "seizure-without-end";

    /// <summary>A seizure is marked, but the time of its onset is not.</summary>
    public const string SeizureWithoutOnset = "seizure-without-onset";

    /// <summary>The clock time in an event file is in an unknown format.</summary>
    public const string EventDateUnreadable = "event-date-unreadable";

    /// <summary>Two files mark different seizures for one recording.</summary>
    public const string MarksDisagree = "marks-disagree";

    /// <summary>Detections were used as a reference or as labels.</summary>
    public const string DetectionsTakenForMarks = "detections-taken-for-marks";

    /// <summary>A recording has only detections, which were not used as a reference or as labels.</summary>
    public const string DetectionsPassedOver = "detections-passed-over";

    /// <summary>A review has events that are unsure or undecided.</summary>
    public const string ReviewUnfinished = "review-unfinished";

    /// <summary>A recording has no review in the folder of reviews.</summary>
    public const string ReviewMissing = "review-missing";
}
