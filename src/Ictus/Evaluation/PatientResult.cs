namespace Ictus.Evaluation;

/// <summary>How a detector did on one patient whom it had not seen.</summary>
/// <param name="Patient">The patient.</param>
/// <param name="Scores">All of the patient's recordings together.</param>
/// <param name="Auc">The area under the ROC curve of the patient's steps; NaN without both seizure and background.</param>
/// <param name="Threshold">The threshold, which was chosen without this patient.</param>
public sealed record PatientResult(string Patient, SeizureScores Scores, double Auc, double Threshold);
