namespace Ictus.Detection;

/// <summary>The false alarms that a detector's own threshold gave in one source of its validation.</summary>
/// <param name="Source">The study or hospital.</param>
/// <param name="BackgroundHours">Its searched background.</param>
/// <param name="FalseAlarmsPerDay">The rate in it.</param>
public sealed record SourceAlarms(string Source, double BackgroundHours, double FalseAlarmsPerDay);
