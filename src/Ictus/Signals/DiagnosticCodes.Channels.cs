namespace Ictus;

// The codes of telling what channels are, and of preparing them.
public static partial class DiagnosticCodes
{
    /// <summary>The values do not fit the unit that they are read in, which is probably wrong.</summary>
    public const string UnitImplausible = "unit-implausible";

    /// <summary>A file states another unit than its sidecar, recipe or model.</summary>
    public const string UnitConflict = "unit-conflict";

    /// <summary>Nothing states what some channels hold, and they are taken not to be EEG.</summary>
    public const string KindGuessed = "kind-guessed";

    /// <summary>A recording has no channel of a name that is to be excluded.</summary>
    public const string ExclusionUnknown = "exclusion-unknown";

    /// <summary>The channels of a recording do not allow a montage or a pair.</summary>
    public const string MontageImpossible = "montage-impossible";

    /// <summary>EEG channels have no place in the montage, and are left out.</summary>
    public const string ChannelsOutsideMontage = "channels-outside-montage";

    /// <summary>A notch or the upper edge of a band is left out, because it is not below half the rate.</summary>
    public const string FilterLeftOut = "filter-left-out";

    /// <summary>Channels are marked as bad, and are not searched.</summary>
    public const string BadChannelsLeftOut = "bad-channels-left-out";

    /// <summary>Channels are intracranial contacts, which the built-in detector is not made for.</summary>
    public const string NotScalpEeg = "not-scalp-eeg";

    /// <summary>The input has another montage or filter than a model was trained with.</summary>
    public const string PreparationDiffers = "preparation-differs";
}
