using Ictus.Evaluation;

namespace Ictus.Studies;

/// <summary>The scores of a study: in total, by patient and by recording.</summary>
public sealed class StudyScores
{
    internal StudyScores(IReadOnlyList<RecordingScores> recordings, IReadOnlyList<Diagnostic> errors)
    {
        Recordings = recordings;
        Errors = errors;
        Patients = [.. recordings.GroupBy(recording => recording.Patient).Select(AddUp)];
        Total = SeizureScores.OfDataset(Patients.Select(patient => patient.Scores));
    }

    /// <summary>SzCORE's scores averaged over the patients, with the counts of all of them.</summary>
    public SeizureScores Total { get; }

    /// <summary>Each patient's recordings added up. Patients are told from the paths of the references.</summary>
    public IReadOnlyList<PatientScores> Patients { get; }

    /// <summary>The recordings that were scored, in path order.</summary>
    public IReadOnlyList<RecordingScores> Recordings { get; }

    /// <summary>An error for each recording of a folder that was left out because it could not be scored.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    private static PatientScores AddUp(IGrouping<string, RecordingScores> recordings) =>
        new(recordings.Key, SeizureScores.OfPatient(recordings.Select(recording => recording.Scores)));
}

/// <summary>The scores of all recordings of one patient.</summary>
/// <param name="Patient">The patient's folder or code.</param>
/// <param name="Scores">Computed from the added counts.</param>
public sealed record PatientScores(string Patient, SeizureScores Scores);

/// <summary>The scores of one recording.</summary>
/// <param name="Name">The path of its event file within the folder; for a single file, the reference's path.</param>
/// <param name="Patient">The patient's folder or code.</param>
/// <param name="Scores">Its detections against its reference.</param>
public sealed record RecordingScores(string Name, string Patient, SeizureScores Scores);
