namespace Ictus.Detection;

/// <summary>How a detector did at one threshold, on people whom it had not been trained on.</summary>
/// <param name="Threshold">The score from which a moment counted as seizure.</param>
/// <param name="Sensitivity">The share of a patient's seizures that an event overlaps, averaged over patients.</param>
/// <param name="FalseAlarmsPerDay">By SzCORE's rule, in 24 hours of searched background.</param>
public readonly record struct OperatingPoint(double Threshold, double Sensitivity, double FalseAlarmsPerDay);
