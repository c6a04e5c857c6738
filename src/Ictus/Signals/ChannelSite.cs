namespace Ictus.Signals;

/// <summary>
/// Where an EEG channel was recorded, which decides what its label means: <c>F7</c> may be a contact.
/// </summary>
internal enum ChannelSite
{
    /// <summary>Nothing states it, and <see cref="ChannelSites"/> has not been asked.</summary>
    Unknown,

    /// <summary>Its label is read as one of the 10-10 system, if it can be.</summary>
    Scalp,

    /// <summary>A numbered input, such as a socket of an amplifier. The number tells nothing of the place.</summary>
    NumberedInput,

    /// <summary>A contact of a depth electrode, strip or grid.</summary>
    Intracranial,
}
