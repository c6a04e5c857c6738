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
}

/// <summary>What is said of the seizures of one recording.</summary>
/// <param name="Source">Where it is said.</param>
/// <param name="Seizures">An empty list means that there are none only if <see cref="IsStated"/>.</param>
internal sealed record RecordingMarks(MarksSource Source, SeizureList Seizures)
{
    public bool IsStated => Source is MarksSource.OwnAnnotations or MarksSource.OtherFile;
}
