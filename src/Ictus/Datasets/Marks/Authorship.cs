using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Decides whether seizures were marked by a person or found by a detector. Event files do not say, so the confidence
/// decides: a detector gives one, and a person does not. Reviewed detections keep theirs, and count as a detector's.
/// </summary>
/// <remarks>
/// The two questions below differ where the evidence is unclear: a confidence of exactly 1, a file with both kinds of
/// seizure, and a file with none.
/// </remarks>
internal static class Authorship
{
    private enum Author
    {
        Person,
        Detector,

        /// <summary>TUH gives each of its marks a confidence of 1, and a detector's can round to 1 too.</summary>
        Either,
    }

    /// <summary>
    /// Whether at least one seizure is surely a person's mark. A search does not replace such a file. Any other file
    /// may hold only detections.
    /// </summary>
    public static bool HasPersonsMark(SeizureList list) =>
        list.Seizures.Any(seizure => AuthorOf(seizure) == Author.Person);

    /// <summary>
    /// Whether at least one seizure is surely a detection. Such a file is not shown as the marks of its recording.
    /// </summary>
    public static bool HasDetection(SeizureList list) =>
        list.Seizures.Any(seizure => AuthorOf(seizure) == Author.Detector);

    private static Author AuthorOf(Seizure seizure) =>
        seizure.Confidence switch
        {
            null => Author.Person,
            1 => Author.Either,
            _ => Author.Detector,
        };
}
