using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>A time that was left out of the search for seizures.</summary>
/// <param name="Interval">When.</param>
/// <param name="Cause">Why.</param>
/// <param name="Channel">The channel that was left out, or null if no channel at all could be read.</param>
public sealed record UnreadableStretch(Interval Interval, UnreadableCause Cause, string? Channel);
