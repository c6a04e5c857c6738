using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Where the seizures of a recording are stated.</summary>
internal enum MarksSource
{
    /// <summary>Nowhere, and its format has no annotations.</summary>
    None,

    /// <summary>Nowhere. It is an EDF+ whose annotations, if any, mark neither a seizure nor background.</summary>
    UnrelatedAnnotations,

    /// <summary>In its own annotations, which mark a seizure or background.</summary>
    OwnAnnotations,

    /// <summary>In an event file or a summary.</summary>
    OtherFile,

    /// <summary>In a review.</summary>
    Review,
}

/// <summary>What is said of the seizures of one recording.</summary>
/// <param name="Source">Where it is said.</param>
/// <param name="Seizures">An empty list means that there are none only if <see cref="IsStated"/>.</param>
internal sealed record RecordingMarks(MarksSource Source, SeizureList Seizures)
{
    public static RecordingMarks None { get; } = new(MarksSource.None, new SeizureList([], null));

    /// <summary>The file that says it.</summary>
    public string Path { get; init; } = "";

    /// <summary>The first different notes of a recording in which none marks a seizure.</summary>
    public IReadOnlyList<string> OtherNotes { get; init; } = [];

    /// <summary>What was assumed in reading it, which matters only if it is used.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    public bool IsStated => Source is not (MarksSource.None or MarksSource.UnrelatedAnnotations);

    public bool HasSeizures => Seizures.Seizures.Count > 0;

    public bool AreDetections => Authorship.HasDetection(Seizures);
}
