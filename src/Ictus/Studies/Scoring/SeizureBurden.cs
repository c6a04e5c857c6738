namespace Ictus.Studies;

/// <summary>The time spent in seizures, by the reference and by the detections.</summary>
/// <param name="MarkedSeconds">The time inside marked seizures.</param>
/// <param name="DetectedSeconds">The time inside detections, whether true or false.</param>
/// <param name="RecordedSeconds">The length of the recordings.</param>
public readonly record struct SeizureBurden(double MarkedSeconds, double DetectedSeconds, double RecordedSeconds)
{
    private const double MinutesPerHour = 60;

    /// <summary>The minutes of marked seizure in an hour of recording.</summary>
    public double MarkedMinutesPerHour => MinutesPerHour * MarkedSeconds / RecordedSeconds;

    /// <summary>The minutes of detection in an hour of recording.</summary>
    public double DetectedMinutesPerHour => MinutesPerHour * DetectedSeconds / RecordedSeconds;

    internal static SeizureBurden Of(IReadOnlyList<RecordingScores> recordings) =>
        new(
            recordings.Sum(recording => recording.Burden.MarkedSeconds),
            recordings.Sum(recording => recording.Burden.DetectedSeconds),
            recordings.Sum(recording => recording.Burden.RecordedSeconds)
        );
}
