namespace Ictus.Detection;

/// <summary>Adds a random instance of a pattern to the whole of a trace, in µV as a bipolar pair shows it.</summary>
internal delegate void Pattern(Span<double> trace, double rateHz, Rng rng);

/// <summary>Something that is loud or rhythmic, and is no seizure.</summary>
/// <param name="Add">Generates it.</param>
/// <param name="LeastShare">The least share of the channels that it shows in.</param>
/// <param name="MostShare">The greatest.</param>
/// <param name="GoesWithSeizures">Whether a seizure may have it too.</param>
internal sealed record Mimic(Pattern Add, double LeastShare, double MostShare, bool GoesWithSeizures = false);
