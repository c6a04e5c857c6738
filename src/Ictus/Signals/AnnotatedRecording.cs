namespace Ictus.Signals;

/// <summary>A recording whose seizures are known, for training or testing a detector.</summary>
/// <param name="Name">Its path within the data set.</param>
/// <param name="Patient">Recordings of one patient are never split between training and testing.</param>
/// <param name="Seizures">Everything outside them is background.</param>
/// <param name="Open">Opens the recording; the caller disposes of it.</param>
public sealed record AnnotatedRecording(
    string Name,
    string Patient,
    IReadOnlyList<Seizure> Seizures,
    Func<Recording> Open
)
{
    /// <summary>The study or hospital that it comes from; empty if that is not known.</summary>
    public string Source { get; init; } = "";
}
