namespace Ictus.Evaluation;

/// <summary>How a detector did on one patient whom it had not seen.</summary>
/// <param name="Patient">The patient.</param>
/// <param name="Scores">All of the patient's recordings together.</param>
/// <param name="Auc">The area under the ROC curve of the patient's steps; NaN without seizure or background.</param>
/// <param name="Threshold">The threshold, which was chosen without this patient.</param>
public sealed record PatientResult(string Patient, SeizureScores Scores, double Auc, double Threshold)
{
    /// <summary>The fold that the patient was in, from 1.</summary>
    public int Fold { get; init; }

    /// <summary>The alarms in the patient's background.</summary>
    public AlarmRate FalseAlarms { get; init; } = new(0, 0);
}
