namespace Ictus;

// The codes for the results of a study.
public static partial class DiagnosticCodes
{
    /// <summary>A marked seizure covers no whole second, so SzCORE's scores leave it out.</summary>
    public const string SeizureUnderOneSecond = "seizure-under-one-second";

    /// <summary>Recordings have no scores beside their detections, and were left out of the curve.</summary>
    public const string ScoresMissing = "scores-missing";
}
