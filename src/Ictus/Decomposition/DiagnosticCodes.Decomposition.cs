namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>A signal to decompose holds a NaN or an infinity, or its modes would.</summary>
    public const string SampleNotFinite = "sample-not-finite";

    /// <summary>A signal is so short that the deepest wavelet levels show only its mirrored ends.</summary>
    public const string TooManyLevels = "too-many-levels";

    /// <summary>Channels that are to be decomposed together differ in rate or length.</summary>
    public const string ChannelsDiffer = "channels-differ";

    /// <summary>Channels that are decomposed together are in different units.</summary>
    public const string MixedUnits = "mixed-units";

    /// <summary>Multivariate EMD has fewer than two directions for each channel.</summary>
    public const string FewDirections = "few-directions";

    /// <summary>An EEG rhythm is left out, because the sampling rate is too low for it.</summary>
    public const string BandLeftOut = "band-left-out";
}
