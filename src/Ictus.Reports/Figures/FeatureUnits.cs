using Ictus.Features;

namespace Ictus.Reports.Figures;

/// <summary>Tells the unit of a column of features from its name: <c>[channel_][mode_]feature[_options]</c>.</summary>
internal static class FeatureUnits
{
    private const string None = "no unit";
    private const string Unknown = "unit not stated";

    /// <summary>Stands for the unit of the signal in <see cref="Units"/>.</summary>
    private const string Amplitude = "{x}";

    /// <summary>The built-in features that have a unit.</summary>
    private static readonly (string Unit, string[] Features)[] Units =
    [
        (Amplitude, ["mean", "std", "iqr", "rms", "line_length", "envelope_mean", "envelope_std"]),
        (
            $"{Amplitude}²",
            ["energy", "variance", "teager_energy", "band_power", "ellipse_area", "sodp_area", "shortest_distance"]
        ),
        ("Hz", ["instantaneous_frequency", "am_bandwidth", "fm_bandwidth", "spectral_centroid", "spectral_edge"]),
        ("Hz²", ["spectral_variation"]),
        ("bins²", ["spectral_spread"]),
        ("per sample", ["hjorth_mobility", "zero_crossings"]),
        ("bits", ["shannon_entropy", "renyi_entropy", "clipped_entropy"]),
        ("nats", ["negentropy", "approximate_entropy", "sample_entropy", "fuzzy_entropy", "kraskov_entropy"]),
    ];

    /// <param name="column">The name of the column.</param>
    /// <param name="signalUnit">The unit of the samples; empty if it is not known.</param>
    public static string Of(string column, string signalUnit)
    {
        string words = $"_{column}_";
        int End(string name) => words.LastIndexOf($"_{name}_", StringComparison.Ordinal) + name.Length + 1;

        // A channel or a mode may have a feature's name, but the feature comes last. Of "std" and "envelope_std",
        // which end alike, the longer is meant.
        string? feature = Feature
            .All.Select(known => known.Name)
            .Where(name => words.Contains($"_{name}_", StringComparison.Ordinal))
            .MaxBy(name => (End(name), name.Length));
        if (feature is null)
        {
            return Unknown;
        }

        string[] options = words[End(feature)..].Split('_');
        string unit = UnitOf(feature, options).Replace(Amplitude, Named(signalUnit), StringComparison.Ordinal);
        if (!options.Contains("log"))
        {
            return unit;
        }

        return unit == None ? $"ln, {None}" : $"ln {unit}";
    }

    private static string Named(string signalUnit) => signalUnit.Length > 0 ? signalUnit : "a.u.";

    private static string UnitOf(string feature, string[] options)
    {
        if (options.Contains("relative"))
        {
            return "share of all power";
        }

        if (Array.Find(options, option => option.StartsWith("dimension", StringComparison.Ordinal)) is { } dimension)
        {
            return $"{Amplitude}^{dimension["dimension".Length..]}";
        }

        return Array.Find(Units, unit => unit.Features.Contains(feature)).Unit ?? None;
    }
}
