namespace Ictus;

// The codes of the readers of recordings in several files, and of arrays of epochs.
public static partial class DiagnosticCodes
{
    /// <summary>A header names a file that is not there, so the one that shares its own name was read.</summary>
    public const string StaleLink = "stale-link";

    /// <summary>Both the file that a header names and the one that shares its own name are there.</summary>
    public const string AmbiguousLink = "ambiguous-link";

    /// <summary>A file that holds a recording's markers or channel names is not there.</summary>
    public const string CompanionMissing = "companion-missing";

    /// <summary>A file continues a recording that was split, and was read without the parts before it.</summary>
    public const string LaterPart = "later-part";

    /// <summary>A file gives the type EEG to a channel whose label names another signal.</summary>
    public const string LabelContradictsType = "label-contradicts-type";

    /// <summary>The event file of a recording with gaps comes from a program whose times do not count them.</summary>
    public const string EventTimesIgnoreGaps = "event-times-ignore-gaps";

    /// <summary>A file holds epochs, where one continuous recording is needed.</summary>
    public const string HoldsEpochs = "holds-epochs";

    /// <summary>Nothing states which axes of an array are its epochs, channels and samples.</summary>
    public const string AxesAssumed = "axes-assumed";

    /// <summary>A variable that is not named as labels was taken for the classes of epochs.</summary>
    public const string EpochLabelsAssumed = "epoch-labels-assumed";
}
