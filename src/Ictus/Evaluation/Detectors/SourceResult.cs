namespace Ictus.Evaluation;

/// <summary>How a detector did on the recordings of one study or hospital.</summary>
/// <param name="Source">Its name.</param>
/// <param name="People">How many people it has.</param>
/// <param name="Seizures">Their marked seizures.</param>
/// <param name="SeizuresFound">Those that an event overlaps.</param>
/// <param name="FalseAlarms">The alarms in its background.</param>
public sealed record SourceResult(string Source, int People, int Seizures, int SeizuresFound, AlarmRate FalseAlarms);
