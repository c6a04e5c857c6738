namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>A kernel machine cannot be fitted to features of this size until they are scaled.</summary>
    public const string NeedsScaling = "needs-scaling";

    /// <summary>A warning that an SVM reached its limit of steps before it converged.</summary>
    public const string SvmNotConverged = "svm-not-converged";
}
