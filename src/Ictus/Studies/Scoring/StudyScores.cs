using Ictus.Evaluation;

namespace Ictus.Studies;

/// <summary>The scores of a study: in total, by patient and by recording.</summary>
public sealed class StudyScores
{
    private const double HoursPerDay = 24;

    private readonly int seed;

    internal StudyScores(IReadOnlyList<RecordingScores> recordings, int seed)
    {
        this.seed = seed;
        Recordings = recordings;
        Patients =
        [
            .. recordings.GroupBy(recording => recording.Patient).Select(own => new PatientScores(own.Key, [.. own])),
        ];
        Total = SeizureScores.OfDataset(Patients.Select(patient => patient.Scores));
    }

    /// <summary>The file or folder of the marked seizures.</summary>
    public string ReferencePath { get; internal init; } = "";

    /// <summary>The file or folder of the detections.</summary>
    public string DetectionsPath { get; internal init; } = "";

    /// <summary>SzCORE's scores averaged over the patients, with the counts of all of them.</summary>
    public SeizureScores Total { get; }

    /// <summary>Each patient's recordings added up. Patients are told from the paths of the references.</summary>
    public IReadOnlyList<PatientScores> Patients { get; }

    /// <summary>The recordings that were scored, in path order.</summary>
    public IReadOnlyList<RecordingScores> Recordings { get; }

    /// <summary>An error for each recording of a folder that was left out because it could not be scored.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; internal init; } = [];

    /// <summary>What was assumed or left out in reading and scoring the files.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; internal init; } = [];

    /// <summary>
    /// The scores at other thresholds; null unless they were asked for and the detections have scores.
    /// </summary>
    public ThresholdCurve? Curve { get; internal init; }

    /// <summary>
    /// SzCORE's sensitivity by event, the mean over patients. Its interval is from a seeded bootstrap over patients,
    /// and is never narrower than Wilson's for the number of seizures.
    /// </summary>
    public IntervalEstimate Sensitivity =>
        IntervalEstimate
            .Wilson(Total.ByEvent.Sensitivity, Total.ByEvent.Reference)
            .WithBootstrap(Patients.Select(patient => patient.Scores.ByEvent.Sensitivity), seed);

    /// <summary>
    /// SzCORE's false positives a day by event, the mean over patients. Its interval is from a seeded bootstrap over
    /// patients, and is never narrower than Poisson's for the number of false alarms.
    /// </summary>
    public IntervalEstimate FalseAlarmsPerDay
    {
        get
        {
            // Patients count alike however long they were recorded, so these are the hours that give the mean rate.
            MatchCounts counts = Total.ByEvent;
            double hours =
                counts.FalsePositives > 0
                    ? HoursPerDay * counts.FalsePositives / counts.FalsePositivesPerDay
                    : Total.WholeHours;
            IntervalEstimate poisson = IntervalEstimate.PerDay(counts.FalsePositives, hours) with
            {
                Value = counts.FalsePositivesPerDay,
            };
            return poisson.WithBootstrap(Patients.Select(patient => patient.Scores.ByEvent.FalsePositivesPerDay), seed);
        }
    }

    /// <summary>All false alarms over all of the time, with the exact Poisson interval.</summary>
    public IntervalEstimate PooledFalseAlarmsPerDay =>
        IntervalEstimate.PerDay(Total.ByEvent.FalsePositives, Total.WholeHours);

    /// <summary>
    /// Over the seizures that were found, the median time from the marked onset to the start of the first detection
    /// that overlaps it; NaN if none was found.
    /// </summary>
    public double LatencySeconds => RecordingScores.MedianLatency(Recordings);

    /// <summary>The time spent in seizures, in all recordings together.</summary>
    public SeizureBurden Burden => SeizureBurden.Of(Recordings);

    /// <summary>The file or folder in which the recordings were looked for.</summary>
    internal string RecordingsPath { get; init; } = "";
}
