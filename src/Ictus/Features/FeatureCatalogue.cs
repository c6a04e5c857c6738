namespace Ictus.Features;

/// <summary>The built-in features. In a definition, σ has the divisor N.</summary>
internal static class FeatureCatalogue
{
    /// <summary>Those that every reader of recipes knows. Nothing may be added here.</summary>
    private static readonly Feature[] Format1 =
    [
        new Formula("mean", "Mean of the samples.", Statistics.Mean),
        new Formula("energy", "Sum of the squared samples.", Statistics.Energy),
        new Formula("std", "Standard deviation, with divisor N − 1.", Statistics.Std),
        new Formula("cov", "Coefficient of variation: std over the mean.", Statistics.Cov),
        new Formula("skewness", "Standardised third moment.", Statistics.Skewness),
        new Formula("kurtosis", "Standardised fourth moment; 3 for a normal distribution.", Statistics.Kurtosis),
        new Formula("iqr", "Third minus first quartile.", Statistics.Iqr),
        new Formula("exponential_energy", "Sum of exp(−x² / σ²).", Statistics.ExponentialEnergy),
        new Formula("line_length", "Mean absolute step between neighbouring samples.", Waveform.LineLength),
        new Formula("hjorth_mobility", "σ of the steps over σ of the signal.", Waveform.Mobility),
        new Formula("hjorth_complexity", "Mobility of the steps over mobility of the signal.", Waveform.Complexity),
        new Formula("zero_crossings", "Share of the steps that cross the mean.", Waveform.ZeroCrossings),
        new Autocorrelation(),
        new Formula(
            "envelope_mean",
            "Mean of the envelope, the amplitude of the analytic signal.",
            Modulation.EnvelopeMean
        ),
        new Formula("envelope_std", "σ of the envelope.", Modulation.EnvelopeStd),
        new Formula("envelope_skewness", "Skewness of the envelope.", Modulation.EnvelopeSkewness),
        new EnvelopeAutocorrelation(),
        new Formula(
            "instantaneous_frequency",
            "Mean rate of the analytic signal's phase in Hz, weighted by its power.",
            Modulation.InstantaneousFrequency,
            InHz: true
        ),
        new Formula(
            "am_bandwidth",
            "The part of the bandwidth in Hz that changes of amplitude cause.",
            Modulation.AmBandwidth,
            InHz: true
        ),
        new Formula(
            "fm_bandwidth",
            "σ of the instantaneous frequency in Hz, weighted by power.",
            Modulation.FmBandwidth,
            InHz: true
        ),
        new Formula(
            "spectral_centroid",
            "Mean frequency in Hz, weighted by the analytic signal's power.",
            Spectral.Centroid,
            InHz: true
        ),
        new Formula(
            "spectral_variation",
            "Variance of frequency in Hz², weighted by the analytic signal's power.",
            Spectral.Variation,
            InHz: true
        ),
        new Formula("spectral_skew", "Skewness of frequency, weighted by the analytic signal's power.", Spectral.Skew),
        new Formula("spectral_flatness", "Geometric over arithmetic mean of the DFT's magnitudes.", Spectral.Flatness),
        new Formula(
            "spectral_spread",
            "Variance of the DFT's bin number, weighted by magnitude over all N bins.",
            Spectral.Spread
        ),
        new Formula(
            "spectral_decrease",
            "Summed slope of the DFT's magnitudes from bin 0, over their sum.",
            Spectral.Decrease
        ),
        new Formula(
            "spectral_entropy",
            "Entropy of the Welch spectrum, from 0 for one line to 1 for white noise.",
            Spectral.Entropy
        ),
        new SpectralEdge(),
        new BandPower(),
        new ApproximateEntropy(),
        new SampleEntropy(),
        new PermutationEntropy(),
        new Formula(
            "shannon_entropy",
            "Shannon entropy in bits of a histogram of √N bins.",
            HistogramEntropies.Shannon
        ),
        new Formula(
            "renyi_entropy",
            "Rényi entropy of order 2 in bits of a histogram of √N bins.",
            HistogramEntropies.Renyi
        ),
        new Formula(
            "negentropy",
            "Entropy of a normal distribution of the same std minus that of the histogram, in nats.",
            HistogramEntropies.Negentropy
        ),
        new Formula(
            "clipped_entropy",
            "Shannon entropy in bits of the samples clipped to [0, 1] in 256 levels; depends on the unit.",
            HistogramEntropies.Clipped
        ),
        new Formula(
            "clipped_negentropy",
            "½ ln(2πe std²) minus clipped_entropy; depends on the unit.",
            HistogramEntropies.ClippedNegentropy
        ),
        new Formula(
            "petrosian",
            "Petrosian's fractal dimension, from the number of turning points.",
            Waveform.Petrosian
        ),
        new Formula("katz", "Katz's fractal dimension, from the path's length and its reach.", Waveform.Katz),
        new Higuchi(),
        new EllipseArea(),
        new ShortestDistance(),
    ];

    private static readonly Feature[] Later =
    [
        new Formula("rms", "Root mean square of the samples.", Statistics.Rms),
        new Formula("variance", "σ², which is Hjorth's activity.", Statistics.Variance),
        new Formula("teager_energy", "Mean of x[k]² − x[k − 1] x[k + 1].", Waveform.TeagerEnergy),
        new FuzzyEntropy(),
        new DispersionEntropy(),
        new SvdEntropy(),
        new KraskovEntropy(),
        new LempelZiv(),
        new Formula(
            "dfa",
            "Exponent of detrended fluctuation analysis; 0.5 for white noise.",
            DetrendedFluctuation.Exponent
        ),
        new SodpArea(),
    ];

    public static Catalogue<Feature> All { get; } = new("feature", [.. Format1, .. Later]);

    /// <summary>Whether a custom feature may not have this name.</summary>
    public static bool IsReserved(string name) => All.TryFind(name) is { } known && IsInFormat1(known);

    /// <summary>Whether a recipe of format 1 can hold it, as it can any custom feature.</summary>
    public static bool IsInFormat1(Feature feature) =>
        !Later.Any(later => later.Name == feature.Name && later.Summary == feature.Summary);
}
