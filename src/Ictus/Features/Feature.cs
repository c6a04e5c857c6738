using System.Text.Json.Nodes;
using Ictus.Signals;

namespace Ictus.Features;

/// <summary>A number that describes a signal.</summary>
/// <example>
/// <code>
/// double kurtosis = Feature.Named("kurtosis").Compute(eeg);
/// double entropy = new SampleEntropy { Tolerance = 0.15 }.Compute(eeg);
/// </code>
/// </example>
public abstract record Feature : Method
{
    private protected Feature() { }

    /// <summary>Every built-in feature, with its default options.</summary>
    public static IReadOnlyList<Feature> All => FeatureCatalogue.All.Methods;

    /// <summary>Whether to give the natural logarithm of the value. Amplitudes and powers span decades, and classify better so.</summary>
    [Setting("log", "Give the natural logarithm of the value.")]
    public bool Log { get; init; }

    /// <summary>The name, followed by the options that are not at their defaults: <c>autocorrelation_lag5</c>.</summary>
    internal string Column =>
        string.Join(
            '_',
            Settings.OrderBy(setting => setting.Key == "log").Select(Changed).OfType<string>().Prepend(Name)
        );

    /// <summary>Whether it is defined in Hz.</summary>
    internal virtual bool NeedsRate => false;

    /// <summary>The built-in feature of this name. Options may follow after colons: <c>band_power:low=8:high=13:relative</c>.</summary>
    /// <exception cref="OptionException">There is no such feature or option, or an option is out of range.</exception>
    public static Feature Named(string name)
    {
        string[] parts = name.Split(':');
        Method feature = FeatureCatalogue.All.Find(parts[0]);
        foreach (string[] option in parts.Skip(1).Select(part => part.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            feature = feature.With(option[0], option.Length > 1 ? option[1] : "true");
        }

        feature.Validate();
        return (Feature)feature;
    }

    /// <summary>A feature of your own. A recipe or model file holds only its name, so pass it again to whatever reads that file.</summary>
    /// <param name="name">Its column's name, which no built-in feature may have.</param>
    /// <param name="compute">Gives the value, or NaN where it is undefined. It is called from many threads at once.</param>
    /// <exception cref="OptionException">The name is blank or taken.</exception>
    public static Feature Custom(string name, Func<Signal, double> compute)
    {
        ArgumentNullException.ThrowIfNull(compute);
        return
            string.IsNullOrWhiteSpace(name)
            || All.Any(feature => feature.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ? throw new OptionException($"A custom feature needs a name that no built-in one has, but has \"{name}\".")
            : new Formula(name, "A custom feature.", analysis => compute(analysis.Signal));
    }

    /// <summary>The values of several features, in their order. It is faster than one by one, as they share one spectrum, one sort and so on.</summary>
    /// <inheritdoc cref="Compute" path="/exception"/>
    public static IReadOnlyList<double> ComputeAll(
        IReadOnlyList<Feature> features,
        Signal signal,
        RunOptions? run = null
    )
    {
        var values = new double[features.Count];
        FeatureSet.Compute(features, signal, values, run ?? RunOptions.Default);
        return values;
    }

    /// <summary>The value for <paramref name="signal"/>. Where it is undefined it is NaN, and <see cref="RunOptions.OnWarning"/> is told why.</summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">The signal is empty, too long, holds a NaN or an infinity, or lacks a rate that is needed.</exception>
    public double Compute(Signal signal, RunOptions? run = null) => ComputeAll([this], signal, run)[0];

    /// <summary>Throws an <see cref="InputException"/> if a signal of <paramref name="length"/> samples is too long for it.</summary>
    internal virtual void CheckLength(long length) { }

    internal abstract Outcome Measure(Analysis a);

    internal override JsonObject ToJson()
    {
        // Every feature has this option and few use it, so it is written last and only when set.
        JsonObject json = base.ToJson();
        json.Remove("log");
        if (Log)
        {
            json["log"] = true;
        }

        return json;
    }

    private string? Changed(Setting setting)
    {
        JsonNode? value = setting.Read(this);
        Feature plain = All.FirstOrDefault(feature => feature.Name == Name) ?? this with { Log = false };
        return JsonNode.DeepEquals(value, setting.Read(plain)) ? null
            : value?.ToString() is { } text and not "true" ? setting.Key + text
            : setting.Key;
    }
}
