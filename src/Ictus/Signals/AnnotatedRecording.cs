namespace Ictus.Signals;

/// <summary>A recording whose seizures are known, for training or testing a detector.</summary>
/// <param name="Name">Its path within the data set.</param>
/// <param name="Patient">Recordings of one patient are never split between training and testing.</param>
/// <param name="Seizures">Everything outside them is background, except what is <see cref="Unlabelled"/>.</param>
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

    /// <inheritdoc cref="SeizureList.Rejected"/>
    public IReadOnlyList<Interval> HardBackground { get; init; } = [];

    /// <inheritdoc cref="SeizureList.Uncertain"/>
    public IReadOnlyList<Interval> Uncertain { get; init; } = [];

    /// <inheritdoc cref="SeizureList.Unlabelled"/>
    public IReadOnlyList<Interval> Unlabelled => new SeizureList(Seizures, null) { Uncertain = Uncertain }.Unlabelled;
}
