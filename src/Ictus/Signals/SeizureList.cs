namespace Ictus.Signals;

/// <summary>The seizures of one recording: what an event file holds.</summary>
/// <param name="Seizures">None for a recording that is all background.</param>
/// <param name="DurationSeconds">The length of the recording, or null if it is not known.</param>
public sealed record SeizureList(IReadOnlyList<Seizure> Seizures, double? DurationSeconds)
{
    /// <summary>The clock time of the recording's first sample, if it is known.</summary>
    public DateTime? Start { get; init; }
}
