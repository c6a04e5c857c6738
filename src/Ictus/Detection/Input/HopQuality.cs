namespace Ictus.Detection;

/// <summary>The quality of one hop of raw samples.</summary>
/// <param name="Cause">Why it cannot be read; null if it can.</param>
/// <param name="Variance">In µV², before any filter.</param>
internal readonly record struct HopQuality(UnreadableCause? Cause, double Variance = 0);
