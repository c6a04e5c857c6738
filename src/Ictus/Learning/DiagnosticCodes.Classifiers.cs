namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>A row has a missing or infinite value that a classifier cannot take.</summary>
    public const string FeatureValueMissing = "feature-value-missing";

    /// <summary>A row has another number of features than the training rows.</summary>
    public const string RowLengthDiffers = "row-length-differs";

    /// <summary>There are fewer training rows than neighbours that should vote.</summary>
    public const string AllRowsVote = "all-rows-vote";

    /// <summary>The training rows are too few to tune on.</summary>
    public const string TuningSkipped = "tuning-skipped";

    /// <summary>A classifier ran out of steps before it reached its optimum.</summary>
    public const string FitNotConverged = "fit-not-converged";
}
