namespace Ictus.Studies;

/// <summary>What a result is made from, as texts that change whenever it does.</summary>
/// <param name="Recording">The settings, and the recording's size and time of change.</param>
/// <param name="Companions">The same of its other files and its sidecars; empty if it has none.</param>
/// <param name="HasChannelTable">Whether a <c>channels.tsv</c> is among them.</param>
internal sealed record SearchSource(string Recording, string Companions, bool HasChannelTable);
