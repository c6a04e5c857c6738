namespace Ictus.Features;

/// <summary>A feature that relates each sample to the one a fixed number of samples later.</summary>
public abstract record LaggedFeature : Feature
{
    private protected LaggedFeature() { }

    /// <summary>The distance in samples, from 1.</summary>
    public int Lag { get; init; } = 1;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("lag", "The distance in samples.", Lag, value => this with { Lag = value }),
        ];

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("lag", Lag, 1);

    internal sealed override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.Length <= Lag)
        {
            return FeatureValue.TooShort;
        }

        return analysis.IsFlat ? FeatureValue.Flat : Relate(analysis);
    }

    /// <summary>Measures a signal that is not flat and is longer than the lag.</summary>
    private protected abstract FeatureValue Relate(Analysis analysis);
}
