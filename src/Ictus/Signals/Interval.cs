namespace Ictus.Signals;

/// <summary>A span of time, counted from the first sample of a recording.</summary>
/// <param name="StartSeconds">Where it begins.</param>
/// <param name="EndSeconds">Where it ends; this moment is not part of it.</param>
public readonly record struct Interval(double StartSeconds, double EndSeconds)
{
    /// <summary>How long it lasts.</summary>
    public double DurationSeconds => EndSeconds - StartSeconds;

    /// <summary>The seconds that it shares with <paramref name="other"/>.</summary>
    public double OverlapSeconds(Interval other) =>
        Math.Max(0, Math.Min(EndSeconds, other.EndSeconds) - Math.Max(StartSeconds, other.StartSeconds));
}
