namespace Ictus.Detection;

/// <summary>
/// What is measured in one window of one channel. Powers are natural logarithms, so a contrast is a difference.
/// </summary>
internal static class MeasureNames
{
    public const string Strength = "peak_power";
    public const string Rhythmicity = "prominence";

    /// <summary>
    /// The measures that depend on the gain. Only their contrasts with the channel's past are used, so being loud is
    /// no evidence.
    /// </summary>
    public static readonly string[] Levels = ["total_power", "power", "envelope_floor", "peak_power"];

    public static readonly string[] OfRhythm =
    [
        "power",
        "relative_power",
        "centre_frequency",
        "concentration",
        "envelope_variation",
        "envelope_floor",
    ];

    public static readonly string[] OfShape =
    [
        "peak_power",
        "peak_share",
        "peak_frequency",
        "spectral_entropy",
        "periodicity",
        "period",
        "ringing",
        "kurtosis",
        "skewness",
    ];

    public static readonly string[] OfEvolution = ["prominence", "ripple", "persistence", "glide", "sustained_peak"];

    public static readonly string[] OfNovelty =
    [
        "novelty",
        "novelty_peak",
        "novelty_frequency",
        "novelty_spread",
        "novelty_ripple",
    ];

    /// <summary>The name of each value in the row of a window.</summary>
    public static IEnumerable<string> All(int rhythms) =>
        [
            "total_power",
            .. Enumerable.Repeat(OfRhythm, rhythms).SelectMany(names => names),
            .. OfShape,
            .. OfShape,
            .. OfEvolution,
            .. OfNovelty,
        ];
}
