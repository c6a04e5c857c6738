namespace Ictus.Signals;

/// <summary>Who made the events of a <see cref="SeizureList"/>.</summary>
public enum EventAuthor
{
    /// <summary>A person marked them, as far as is known.</summary>
    Person,

    /// <summary>A person accepted or added them in a review of detections.</summary>
    Reviewer,

    /// <summary>A detector found them, and nobody is known to have reviewed them.</summary>
    Detector,
}
