namespace Ictus;

// The codes of searching recordings and of training detectors.
public static partial class DiagnosticCodes
{
    /// <summary>A recipe was given where a trained detector is needed.</summary>
    public const string DetectorNotTrained = "detector-not-trained";

    /// <summary>A trained detector was given where its recipe is needed.</summary>
    public const string DetectorAlreadyTrained = "detector-already-trained";

    /// <summary>A model of another kind was given where a detector is needed.</summary>
    public const string NotADetector = "not-a-detector";

    /// <summary>A block of live data does not fit the channels that the search was started with.</summary>
    public const string BlockMismatch = "block-mismatch";

    /// <summary>Channels are sampled too slowly to be searched.</summary>
    public const string ChannelsTooSlow = "channels-too-slow";

    /// <summary>Electrodes have no neighbour to form a pair with, and are searched as recorded.</summary>
    public const string ChannelsUnpaired = "channels-unpaired";

    /// <summary>Channels are not named as electrodes of the 10-20 system, and are searched as recorded.</summary>
    public const string ChannelsUnknown = "channels-unknown";

    /// <summary>Channels are in none of the longitudinal pairs, and are not searched.</summary>
    public const string ChannelsLeftOut = "channels-left-out";

    /// <summary>Channels have no unit of voltage, and are taken to be in µV.</summary>
    public const string MicrovoltsAssumed = "microvolts-assumed";

    /// <summary>A seizure to train on is marked after the end of its recording.</summary>
    public const string MarkAfterEnd = "mark-after-end";

    /// <summary>No marked seizure is there to train on.</summary>
    public const string NoSeizures = "no-seizures";

    /// <summary>No EEG away from the seizures is there to train on.</summary>
    public const string NoBackground = "no-background";

    /// <summary>A rate of false alarms was asked of a model that was not validated for one.</summary>
    public const string NoCurve = "no-curve";

    /// <summary>A key of a recipe has no effect in its format.</summary>
    public const string KeyIgnored = "key-ignored";

    /// <summary>There is too little EEG to choose a threshold on.</summary>
    public const string ThresholdNotValidated = "threshold-not-validated";
}
