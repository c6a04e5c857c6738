namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>A feature has no value for a signal, and is NaN.</summary>
    public const string FeatureUndefined = "feature-undefined";
}
