namespace Ictus.Detection;

/// <summary>The detector's verdict on one step of time.</summary>
/// <param name="Seconds">The middle of the step, counted from the first sample.</param>
/// <param name="Probability">
/// The smoothed score from 0 to 1, or NaN if no channel could be read. It ranks moments; it is not calibrated to how
/// rare seizures are.
/// </param>
public readonly record struct Moment(double Seconds, double Probability);
