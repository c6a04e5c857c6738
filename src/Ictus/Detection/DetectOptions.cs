namespace Ictus.Detection;

/// <summary>Changes how a <see cref="Detector"/> is applied.</summary>
public sealed record DetectOptions
{
    /// <summary>
    /// The probability from which a moment counts as seizure; the model's own by default. Lower finds more, and flags
    /// more background.
    /// </summary>
    public double? Threshold { get; init; }

    /// <summary>
    /// In place of a <see cref="Threshold"/>: takes the one that gave this many false alarms a day when the model was
    /// validated. See <see cref="Detector.Curve"/>.
    /// </summary>
    public double? FalseAlarmsPerDay { get; init; }

    /// <summary>The channels to use, by label or by number from 1; by default, all that hold EEG.</summary>
    public IReadOnlyList<string>? Channels { get; init; }
}
