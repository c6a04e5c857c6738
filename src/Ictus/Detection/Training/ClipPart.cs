using Ictus.Signals;

namespace Ictus.Detection;

/// <summary>A time within a clip.</summary>
internal sealed record ClipPart(Clip Clip, Interval Time)
{
    /// <summary>The clip's seizures, counted from the start of this part.</summary>
    public Interval[] Seizures =>
        [
            .. Clip.Seizures.Select(seizure => new Interval(
                seizure.StartSeconds - Time.StartSeconds,
                seizure.EndSeconds - Time.StartSeconds
            )),
        ];

    /// <summary>A random piece of it, at most this long.</summary>
    public ClipPart Cut(double seconds, Rng rng)
    {
        double start = Time.StartSeconds + rng.Uniform(0, Math.Max(0, Time.DurationSeconds - seconds));
        return this with { Time = new Interval(start, Math.Min(start + seconds, Time.EndSeconds)) };
    }
}
