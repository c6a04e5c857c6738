using Ictus.Signals;

namespace Ictus.Studies;

/// <summary>What became of one marked seizure. Marks that overlap or touch are one seizure.</summary>
/// <param name="Interval">Its time as marked.</param>
/// <param name="Type">SzCORE's type of its first mark.</param>
/// <param name="LatencySeconds">
/// From its onset to the start of the first detection that overlaps it, which may be negative; NaN if none does.
/// </param>
/// <param name="DetectedShare">The share of it that lies inside detections; NaN if it has no duration.</param>
/// <param name="IsFoundBySzcore">Whether it is a part of an event that is found within SzCORE's tolerances.</param>
public sealed record SeizureResult(
    Interval Interval,
    string Type,
    double LatencySeconds,
    double DetectedShare,
    bool IsFoundBySzcore
)
{
    /// <summary>Whether a detection overlaps it as marked.</summary>
    public bool IsFound => !double.IsNaN(LatencySeconds);
}
