namespace Ictus.Signals;

/// <summary>The seizures of one recording: what an event file holds.</summary>
/// <param name="Seizures">None for a recording that is all background.</param>
/// <param name="DurationSeconds">The length of the recording, or null if it is not known.</param>
public sealed record SeizureList(IReadOnlyList<Seizure> Seizures, double? DurationSeconds)
{
    // A convulsive seizure that lasts longer is established status epilepticus (Trinka et al. 2015).
    private const double MaxSeizureSeconds = 30 * 60;

    /// <summary>The clock time of the recording's first sample, if it is known.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Who made the seizures.</summary>
    public EventAuthor Author { get; init; }

    /// <summary>The detections that a reviewer rejected: background that looked like a seizure.</summary>
    public IReadOnlyList<Interval> Rejected { get; init; } = [];

    /// <summary>The events of which a reviewer was unsure, or on which nobody has decided.</summary>
    public IReadOnlyList<Interval> Uncertain { get; init; } = [];

    /// <summary>
    /// The time that must not be taken for background: the <see cref="Uncertain"/> events, and the 30 minutes after
    /// the onset of each seizure whose end is not marked. The intervals may overlap.
    /// </summary>
    public IReadOnlyList<Interval> Unlabelled =>
        [
            .. Seizures
                .Where(seizure => seizure.IsEndUnknown || seizure.DurationSeconds == 0)
                .Select(seizure => new Interval(seizure.OnsetSeconds, seizure.OnsetSeconds + MaxSeizureSeconds))
                .Concat(Uncertain)
                .OrderBy(time => time.StartSeconds),
        ];

    /// <summary>Whether the <see cref="Author"/> was told from the confidences, as nothing records it.</summary>
    internal bool IsAuthorGuessed { get; init; }
}
