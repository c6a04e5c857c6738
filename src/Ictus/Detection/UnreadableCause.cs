namespace Ictus.Detection;

/// <summary>Why EEG could not be read.</summary>
public enum UnreadableCause
{
    /// <summary>The signal hardly changes.</summary>
    Flat,

    /// <summary>The signal sticks at its highest or lowest value.</summary>
    Saturated,

    /// <summary>
    /// The signal is far too large for EEG, as from a loose electrode, or holds nothing but hum, or its samples are not
    /// numbers.
    /// </summary>
    Disconnected,

    /// <summary>Nothing was recorded.</summary>
    Gap,

    /// <summary>The piece of recording is shorter than one window.</summary>
    TooShort,
}
