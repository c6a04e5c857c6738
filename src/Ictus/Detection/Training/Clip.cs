using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>A few minutes of a recording, held for training.</summary>
/// <param name="Source">The recording that it is from.</param>
/// <param name="Labels">The names of its derivations.</param>
/// <param name="Samples">Each derivation in µV at the working rate; NaN where it could not be read.</param>
/// <param name="DurationSeconds">How long it lasts.</param>
/// <param name="Seizures">Counted from its start, in order.</param>
internal sealed record Clip(
    AnnotatedRecording Source,
    string[] Labels,
    float[][] Samples,
    double DurationSeconds,
    Interval[] Seizures
)
{
    /// <summary>The times that are known to hold no seizure, counted from its start.</summary>
    public required IReadOnlyList<Interval> Background { get; init; }
}
