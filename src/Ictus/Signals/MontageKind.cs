namespace Ictus.Signals;

/// <summary>What the EEG channels of a prepared recording are measured against.</summary>
public enum MontageKind
{
    /// <summary>As they are stored.</summary>
    Recorded,

    /// <summary>The longitudinal pairs of the 10-20 system, as far as the electrodes allow.</summary>
    Bipolar,

    /// <summary>Each against the mean of the good EEG channels.</summary>
    Average,

    /// <summary>Each contact of a depth electrode against the next.</summary>
    Contacts,
}
