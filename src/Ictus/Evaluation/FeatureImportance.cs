namespace Ictus.Evaluation;

/// <summary>
/// How much worse the tested segments do if one feature takes the value of a random training segment. Features that
/// can stand in for each other all score low.
/// </summary>
public sealed record FeatureImportance
{
    internal FeatureImportance(string feature, double brierIncrease, double accuracyDrop)
    {
        Feature = feature;
        BrierIncrease = brierIncrease;
        AccuracyDrop = accuracyDrop;
    }

    /// <summary>The name of its column.</summary>
    public string Feature { get; }

    /// <summary>The rise of the Brier score, which is the summed squared error of a segment's probabilities.</summary>
    public double BrierIncrease { get; }

    /// <summary>The fall of the accuracy, as a share.</summary>
    public double AccuracyDrop { get; }
}
