namespace Ictus;

public static partial class DiagnosticCodes
{
    /// <summary>A signal to decompose holds a NaN or an infinity, or its modes would.</summary>
    public const string SampleNotFinite = "sample-not-finite";

    /// <summary>A signal is so short that the deepest wavelet levels show only its mirrored ends.</summary>
    public const string TooManyLevels = "too-many-levels";

    /// <summary>An EEG rhythm is left out, because the sampling rate is too low for it.</summary>
    public const string BandLeftOut = "band-left-out";
}
