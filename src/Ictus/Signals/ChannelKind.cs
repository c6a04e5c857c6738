namespace Ictus.Signals;

/// <summary>What a channel holds, as far as its label and header tell.</summary>
public enum ChannelKind
{
    /// <summary>EEG, or anything that is not known to be something else.</summary>
    Eeg,

    /// <summary>ECG, EMG, EOG, breathing, status, triggers and the like.</summary>
    Other,

    /// <summary>An empty slot that holds no signal.</summary>
    Placeholder,
}
