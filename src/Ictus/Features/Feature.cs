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

    /// <summary>
    /// Whether to give the natural logarithm of the value. Amplitudes and powers span decades, and classify better so.
    /// </summary>
    public bool Log { get; init; }

    /// <summary>
    /// The name, followed by the options that are not at their defaults: <c>autocorrelation_lag5</c>.
    /// </summary>
    internal string Column
    {
        get
        {
            Feature plain = All.FirstOrDefault(feature => feature.Name == Name) ?? this with { Log = false };
            IEnumerable<string> changes = GetOptions()
                .Zip(plain.GetOptions(), (given, usual) => (Given: given, Usual: usual))
                .Where(option => !JsonNode.DeepEquals(option.Given.Value, option.Usual.Value))
                .Select(option => option.Given)
                .OrderBy(option => option.Key == "log")
                .Select(InColumnName);
            return string.Join('_', changes.Prepend(Name));
        }
    }

    /// <summary>Whether it is defined in Hz.</summary>
    internal virtual bool NeedsRate => false;

    /// <summary>
    /// The built-in feature of this name. Options may follow after colons: <c>band_power:low=8:high=13:relative</c>.
    /// </summary>
    /// <exception cref="OptionException">There is no such feature or option, or an option is out of range.</exception>
    public static Feature Named(string name) => FeatureCatalogue.All.Named(name);

    /// <summary>
    /// A feature of your own. A recipe or model file holds only its name, so pass it again to whatever reads that file.
    /// </summary>
    /// <param name="name">
    /// Its column's name. That of a built-in feature of format 1 is refused. It takes the place of a later one, such as
    /// <c>rms</c>, so that a new built-in feature breaks no program.
    /// </param>
    /// <param name="compute">
    /// Gives the value, or NaN where it is undefined. It is called from many threads at once.
    /// </param>
    /// <exception cref="OptionException">The name is blank or taken.</exception>
    public static Feature Custom(string name, Func<Signal, double> compute)
    {
        ArgumentNullException.ThrowIfNull(compute);
        if (string.IsNullOrWhiteSpace(name) || FeatureCatalogue.IsReserved(name))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "name",
                $"A custom feature needs a name that no built-in one has, but has \"{name}\"."
            );
        }

        return new Formula(name, "A custom feature.", analysis => compute(analysis.Signal));
    }

    /// <summary>
    /// The values of several features, in their order. It is faster than one by one, as they share one spectrum, one
    /// sort and so on.
    /// </summary>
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

    /// <summary>
    /// The value for <paramref name="signal"/>. Where it is undefined it is NaN, and <see cref="RunOptions.OnWarning"/>
    /// is told why.
    /// </summary>
    /// <exception cref="OptionException">An option is out of range.</exception>
    /// <exception cref="InputException">
    /// The signal is empty, too long, holds a NaN or an infinity, or lacks a rate that is needed.
    /// </exception>
    public double Compute(Signal signal, RunOptions? run = null) => ComputeAll([this], signal, run)[0];

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [MethodOption.Of("log", "Give the natural logarithm of the value.", Log, value => this with { Log = value })];

    /// <summary>
    /// Throws an <see cref="InputException"/> if a signal of <paramref name="length"/> samples is too long for it.
    /// </summary>
    internal virtual void CheckLength(long length) { }

    internal abstract FeatureValue Measure(Analysis analysis);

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

    /// <summary>Refuses a signal that is too long to compare each of its templates with every other.</summary>
    private protected void CheckQuadraticLength(long length)
    {
        if (length > Limits.QuadraticEntropySamples)
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                null,
                $"The signal has {length:N0} samples; the limit for {Name}, whose cost is quadratic, is 1 million. "
                    + $"Use {Mention.Window} to compute it on shorter stretches."
            );
        }
    }

    /// <summary>The key and then the value; the key alone for a switch that is on.</summary>
    private static string InColumnName(MethodOption option)
    {
        string? value = option.Value?.ToString();
        return value == "true" ? option.Key : option.Key + value;
    }
}
