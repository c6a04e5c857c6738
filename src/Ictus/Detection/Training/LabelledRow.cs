namespace Ictus.Detection;

/// <summary>The features of one step of a clip or of its augmented copy, to learn from.</summary>
internal sealed record LabelledRow(Clip Clip, double[] Values, StepLabel Label)
{
    public bool IsSeizure => Label is StepLabel.Seizure or StepLabel.Discharge;
}
