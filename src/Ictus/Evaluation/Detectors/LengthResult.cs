namespace Ictus.Evaluation;

/// <summary>How many of the seizures of some length a detector found.</summary>
/// <param name="FromSeconds">The least length.</param>
/// <param name="ToSeconds">The length that they stay under; infinite for the longest.</param>
/// <param name="Seizures">How many are marked.</param>
/// <param name="SeizuresFound">Those that an event overlaps.</param>
public sealed record LengthResult(double FromSeconds, double ToSeconds, int Seizures, int SeizuresFound);
