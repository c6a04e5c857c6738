using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Decides who made the events of a file. Ictus records it for what it writes. For other files, among them those of
/// its first release, it is guessed from the confidences.
/// </summary>
internal static class Authorship
{
    private static readonly Dictionary<EventAuthor, string> Notes = new()
    {
        [EventAuthor.Reviewer] = "Reviewed in Ictus",
        [EventAuthor.Detector] = "Detected by Ictus, not reviewed",
    };

    /// <summary>Whether a search must not replace these events.</summary>
    public static bool HasPersonsMark(SeizureList list) =>
        list.Author == EventAuthor.Reviewer || (list.Author == EventAuthor.Person && list.Seizures.Count > 0);

    /// <summary>Whether these events are a detector's, surely or probably.</summary>
    public static bool HasDetection(SeizureList list) => list.Author == EventAuthor.Detector;

    /// <summary>The events of a table, with their author.</summary>
    public static SeizureList OfTable(SeizureList list, string path, bool isTuh)
    {
        if (AuthorRecord.Read(path) is { } recorded)
        {
            return list with { Author = recorded };
        }

        return LookDetected(list.Seizures, isTuh)
            ? list with
            {
                Author = EventAuthor.Detector,
                IsAuthorGuessed = true,
            }
            : list;
    }

    /// <summary>The author of the seizures among a recording's annotations.</summary>
    public static EventAuthor OfAnnotations(IReadOnlyList<Annotation> annotations) =>
        Notes.FirstOrDefault(note => annotations.Any(annotation => annotation.Text == note.Value)).Key;

    /// <summary>The annotation that <see cref="OfAnnotations"/> knows an author by; null for a person.</summary>
    public static Annotation? NoteOf(EventAuthor author) =>
        Notes.TryGetValue(author, out string? text) ? new Annotation(0, null, text) : null;

    /// <summary>Warns if events that are about to serve as a reference or as labels are detections.</summary>
    public static void WarnIfDetections(SeizureList list, string path, ReadOptions options)
    {
        if (!HasDetection(list))
        {
            return;
        }

        MessageText text = $"{path} holds detections that nobody has reviewed, but was taken for marked seizures.";
        if (list.IsAuthorGuessed)
        {
            text =
                $"{path} was taken for marked seizures, but probably holds detections: each has a confidence. "
                + $"If a person made or checked them, write n/a for the confidences.";
        }

        options.WarnOfGuess(DiagnosticCodes.DetectionsTakenForMarks, path, text);
    }

    // A detector gives every event a confidence. TUH gives a person's marks one too, but it is always 1. A confidence
    // of Ictus's can round to 1, but it also names channels, which SzCORE's edition of TUH does not.
    private static bool LookDetected(IReadOnlyList<Seizure> seizures, bool isTuh)
    {
        if (seizures.Count == 0 || seizures.Any(seizure => seizure.Confidence is null))
        {
            return false;
        }

        bool areLikeOurs =
            !isTuh && seizures.All(seizure => seizure is { Type: SeizureTypes.General, Channels.Count: > 0 });
        return areLikeOurs || seizures.Any(seizure => seizure.Confidence < 1);
    }
}
