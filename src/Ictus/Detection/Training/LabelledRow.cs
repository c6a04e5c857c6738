namespace Ictus.Detection;

/// <summary>The features of one step of a clip or of its augmented copy, to learn from.</summary>
internal sealed record LabelledRow(Clip Clip, double[] Values, StepLabel Label)
{
    /// <summary>The other clips of the person that went into its copy, as its past or beside a focus.</summary>
    public IReadOnlyList<Clip> Borrowed { get; init; } = [];

    public bool IsSeizure => Label is StepLabel.Seizure or StepLabel.Discharge;
}
