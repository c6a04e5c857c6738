using Ictus.Evaluation;

namespace Ictus.Studies;

/// <summary>The scores of all recordings of one patient.</summary>
public sealed class PatientScores
{
    internal PatientScores(string patient, IReadOnlyList<RecordingScores> recordings)
    {
        Patient = patient;
        Recordings = recordings;
        Scores = SeizureScores.OfPatient(recordings.Select(recording => recording.Scores));
    }

    /// <summary>The patient's folder or code.</summary>
    public string Patient { get; }

    /// <summary>The patient's recordings, in path order.</summary>
    public IReadOnlyList<RecordingScores> Recordings { get; }

    /// <summary>Computed from the added counts.</summary>
    public SeizureScores Scores { get; }

    /// <summary>SzCORE's sensitivity by event, with Wilson's interval.</summary>
    public IntervalEstimate Sensitivity =>
        IntervalEstimate.Wilson(Scores.ByEvent.Sensitivity, Scores.ByEvent.Reference);

    /// <summary>SzCORE's false positives a day by event, with the exact Poisson interval.</summary>
    public IntervalEstimate FalseAlarmsPerDay =>
        IntervalEstimate.PerDay(Scores.ByEvent.FalsePositives, Scores.WholeHours);

    /// <inheritdoc cref="StudyScores.LatencySeconds"/>
    public double LatencySeconds => RecordingScores.MedianLatency(Recordings);

    /// <inheritdoc cref="StudyScores.Burden"/>
    public SeizureBurden Burden => SeizureBurden.Of(Recordings);
}
