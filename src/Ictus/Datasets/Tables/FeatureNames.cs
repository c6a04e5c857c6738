using Ictus.Formats;

namespace Ictus.Datasets;

/// <summary>Tells the headings of features from those of other numbers, such as an age or a site.</summary>
internal static class FeatureNames
{
    // Long enough to mean the same within any heading.
    private static readonly string[] Stems =
    [
        "feature",
        "energy",
        "entropy",
        "power",
        "skew",
        "kurt",
        "variance",
        "hjorth",
        "mobility",
        "complexity",
        "crossing",
        "correlation",
        "coherence",
        "envelope",
        "instantaneous",
        "bandwidth",
        "spectral",
        "wavelet",
        "fractal",
        "petrosian",
        "katz",
        "higuchi",
        "hurst",
        "lyapunov",
        "ellipse",
        "linelength",
        "shortestdistance",
        "lempel",
        "sodp",
    ];

    private static readonly string[] Words =
    [
        "mean",
        "median",
        "std",
        "stdev",
        "sd",
        "var",
        "cov",
        "iqr",
        "mad",
        "rms",
        "ptp",
        "zcr",
        "dfa",
        "psd",
        "fft",
        "dwt",
        "imf",
        "mfcc",
        "apen",
        "sampen",
        "feat",
        "delta",
        "theta",
        "alpha",
        "beta",
        "gamma",
        "lle",
    ];

    // These measure a signal, but lists of files have them too, to tell good recordings from bad.
    private static readonly string[] QualityWords = "max minimum maximum range peak amplitude snr spikes".Split(' ');

    // As in "mean_age" and "power_line_hz".
    private static readonly string[] MetadataWords = ["age", "mains", "powerline", "powerlinefrequency"];

    /// <summary>Whether a heading names a measure of a signal.</summary>
    public static bool IsMeasure(ColumnName name) =>
        NamesFeature(name) || name.Key == "min" || WordsOf(name).Any(QualityWords.Contains);

    /// <summary>
    /// Whether a heading leaves no doubt: it names a usual feature, a numbered one such as <c>f1</c>, or a class's
    /// probability.
    /// </summary>
    public static bool IsStatedFeature(ColumnName name)
    {
        bool isProbability = name.Label.StartsWith("p_", StringComparison.Ordinal);
        bool isNumbered = name.KeyWithoutNumber != name.Key && name.KeyWithoutNumber is "" or "f" or "x" or "v" or "pc";
        return isProbability || isNumbered || NamesFeature(name);
    }

    private static bool NamesFeature(ColumnName name)
    {
        string[] words = WordsOf(name);
        return name.Key.StartsWith("feature", StringComparison.Ordinal)
            || words.Any(Words.Contains)
            || (words.Length > 0 && Stems.Any(stem => name.Key.Contains(stem, StringComparison.Ordinal)));
    }

    // None if the heading describes the person or the set-up.
    private static string[] WordsOf(ColumnName name)
    {
        string letters = new([.. name.Label.Select(c => char.IsLetter(c) ? char.ToLowerInvariant(c) : ' ')]);
        string[] words = letters.Replace("power line", "powerline", StringComparison.Ordinal).Split(' ');
        return words.Any(MetadataWords.Contains) ? [] : words;
    }
}
