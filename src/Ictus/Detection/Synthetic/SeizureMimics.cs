namespace Ictus.Detection;

/// <summary>
/// The artefacts, sleep, normal rhythms and lone spikes of long recordings. Short excerpts hold little of them, so
/// they are generated and added to real EEG for training.
/// </summary>
internal static class SeizureMimics
{
    /// <summary>Those that recipes of format 1 train with, the commonest twice. The list is frozen.</summary>
    public static IReadOnlyList<Mimic> OfFormat1 { get; } =
    [
        new(Artefacts.Blinks, 0.1, 0.6, GoesWithSeizures: true),
        new(Artefacts.Blinks, 0.3, 1),
        new(Artefacts.EyeMovements, 0.1, 0.6, GoesWithSeizures: true),
        new(Artefacts.Muscle, 0.1, 1, GoesWithSeizures: true),
        new(Artefacts.Chewing, 0.2, 1),
        new(Artefacts.Chewing, 0.6, 1),
        new(Artefacts.Pops, 0, 0.6),
        new(Artefacts.Movement, 0.2, 1),
        new(Artefacts.Movement, 0, 0.4),
        new(Artefacts.Heartbeat, 0.1, 1),
        new(Artefacts.Machine, 0, 1),
        new(Artefacts.RepeatedPulse, 0, 0.6),
        new(Artefacts.RepeatedPulse, 0.1, 0.8),
        new(NormalRhythms.Alpha, 0.3, 1),
        new(NormalRhythms.Alpha, 0.6, 1),
        new(NormalRhythms.InterictalSpikes, 0.2, 1),
        new(NormalRhythms.Bursts, 0.3, 1),
        new(NormalRhythms.Drowsiness, 0.5, 1),
        new(NormalRhythms.LightSleep, 0.6, 1),
        new(NormalRhythms.DeepSleep, 0.8, 1),
    ];

    /// <summary>Those and more, above all the steady rhythms.</summary>
    public static IReadOnlyList<Mimic> All { get; } =
    [
        .. OfFormat1,
        new(Artefacts.Drift, 0.1, 1, GoesWithSeizures: true),
        new(Artefacts.Drift, 0.5, 1),
        new(Artefacts.RestlessBlinks, 0.2, 0.6),
        new(SteadyRhythms.ElectrodeFault, 0.05, 0.12),
        new(SteadyRhythms.ElectrodeFault, 0.1, 0.25),
        new(SteadyRhythms.EyelidFlutter, 0.2, 0.6),
        new(SteadyRhythms.EyelidFlutter, 0.2, 0.6),
        new(SteadyRhythms.Tremor, 0.15, 0.6),
        new(SteadyRhythms.Tremor, 0.3, 1),
        new(SteadyRhythms.Motor, 0.1, 1),
        new(SteadyRhythms.Motor, 0.5, 1),
    ];

    /// <summary>Those that a seizure may have too.</summary>
    public static IReadOnlyList<Mimic> WithSeizures { get; } = [.. All.Where(mimic => mimic.GoesWithSeizures)];
}
