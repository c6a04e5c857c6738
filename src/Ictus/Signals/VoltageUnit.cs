namespace Ictus.Signals;

/// <summary>A unit that samples may be stored in.</summary>
public enum VoltageUnit
{
    /// <summary>V, in which MNE keeps EEG.</summary>
    Volt,

    /// <summary>mV.</summary>
    Millivolt,

    /// <summary>µV.</summary>
    Microvolt,

    /// <summary>nV.</summary>
    Nanovolt,
}
