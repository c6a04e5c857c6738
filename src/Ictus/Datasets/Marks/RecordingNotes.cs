using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Finds the seizures among a recording's own annotations.</summary>
internal static class RecordingNotes
{
    private const int MaxNotesKept = 20;

    // Some formats give a marker without a duration that of one sample, or 0.
    private const double PointSeconds = 0.05;

    public static RecordingMarks Read(Recording recording, ReadOptions options)
    {
        IReadOnlyList<Annotation> annotations = recording.Annotations;
        bool hasMarkerTypes = recording.Format.StartsWith("BrainVision", StringComparison.Ordinal);
        var notes = new SeizureNotes(recording.Name, options);
        EventAuthor author = Authorship.OfAnnotations(annotations);
        List<Seizure> seizures = notes.SeizuresAmong(
            annotations
                .Select(WithoutPointDuration)
                .Select(note => hasMarkerTypes ? WithoutMarkerType(note) : new EventEntry(note))
        );

        // A file of annotations alone does not tell how long its recording is.
        double? durationSeconds = recording.Channels.Count > 0 ? recording.DurationSeconds : null;
        var list = new SeizureList(seizures, durationSeconds) { Start = recording.Start, Author = author };
        bool isStated =
            seizures.Count > 0
            || author != EventAuthor.Person
            || annotations.Any(annotation => SeizureTypes.IsBackground(annotation.Text));
        return new RecordingMarks(isStated ? MarksSource.OwnAnnotations : MarksSource.UnrelatedAnnotations, list)
        {
            Path = recording.Name,
            OtherNotes = isStated ? [] : [.. notes.Unrelated.Take(MaxNotesKept)],
        };
    }

    private static Annotation WithoutPointDuration(Annotation note) =>
        note.DurationSeconds <= PointSeconds ? note with { DurationSeconds = null } : note;

    // BrainVision's markers read "Comment/Seizure onset".
    private static EventEntry WithoutMarkerType(Annotation marker) =>
        marker.Text.Split('/', 2) is [_, { Length: > 0 } description]
            ? new EventEntry(marker with { Text = description }) { OtherText = marker.Text }
            : new EventEntry(marker);
}
