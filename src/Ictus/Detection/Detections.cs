using System.Collections;
using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>
/// What a <see cref="Detector"/> made of a recording. Enumerating it gives the <see cref="Seizures"/>.
/// </summary>
public sealed class Detections : IEnumerable<Seizure>
{
    internal Detections(Montage montage) => Montage = montage;

    /// <summary>
    /// The seizures in time order. None does not mean that there was none: see <see cref="Unreadable"/>.
    /// </summary>
    public IReadOnlyList<Seizure> Seizures { get; internal init; } = [];

    /// <summary>The score of every step of <see cref="StepSeconds"/>. Gaps have no steps.</summary>
    public IReadOnlyList<Moment> Probabilities { get; internal init; } = [];

    /// <summary>The time between two <see cref="Probabilities"/>.</summary>
    public double StepSeconds { get; internal init; }

    /// <summary>The probability from which a moment counted as seizure.</summary>
    public double Threshold { get; internal init; }

    /// <summary>What was left out, by start time.</summary>
    public IReadOnlyList<UnreadableStretch> Unreadable { get; internal init; } = [];

    /// <summary>The channels that were searched, as bipolar pairs where the electrodes allow.</summary>
    public IReadOnlyList<string> Channels => [.. Montage.Derivations.Select(derivation => derivation.Label)];

    /// <summary>The length of the recording, gaps included.</summary>
    public double DurationSeconds { get; internal init; }

    /// <summary>The time in which at least one channel could be read.</summary>
    public double ReadableSeconds =>
        Math.Max(
            0,
            DurationSeconds
                - Unreadable.Where(stretch => stretch.Channel is null).Sum(stretch => stretch.Interval.DurationSeconds)
        );

    /// <summary>The clock time of the first sample, if it is known.</summary>
    public DateTime? Start { get; internal init; }

    /// <summary>The time of the lost samples that were filled in, in the channel that lost most.</summary>
    public double BridgedSeconds { get; internal init; }

    internal Montage Montage { get; }

    /// <summary>The detector's own steps. <see cref="Montage"/> counts the channels that they leave.</summary>
    internal Preparation Preparation { get; init; } = Preparation.None;

    /// <summary>The times between gaps, each with the number of its <see cref="Probabilities"/>.</summary>
    internal IReadOnlyList<(Interval Time, int Steps)> Stretches { get; init; } = [];

    /// <summary>The seizures as an event file holds them.</summary>
    public SeizureList ToSeizureList() =>
        new(Seizures, DurationSeconds) { Start = Start, Author = EventAuthor.Detector };

    /// <inheritdoc/>
    public IEnumerator<Seizure> GetEnumerator() => Seizures.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
