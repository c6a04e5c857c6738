namespace Ictus.Formats;

/// <summary>How an event came into a review.</summary>
public enum EventOrigin
{
    /// <summary>A detector found it.</summary>
    Detector,

    /// <summary>The recording's reference marks it, and the detector missed it.</summary>
    Reference,

    /// <summary>A reviewer added it.</summary>
    Reviewer,
}
