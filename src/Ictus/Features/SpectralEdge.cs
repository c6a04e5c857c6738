namespace Ictus.Features;

/// <summary>The frequency in Hz below which a share of the power in Welch's spectrum lies.</summary>
public sealed record SpectralEdge : Feature
{
    /// <inheritdoc/>
    public override string Name => "spectral_edge";

    /// <inheritdoc/>
    public override string Summary => "Frequency in Hz below which a share of the Welch power lies.";

    /// <summary>The share of the power, from 0 to 1. A half gives the median frequency.</summary>
    public double Share { get; init; } = 0.9;

    internal override bool NeedsRate => true;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            .. base.DeclareOptions(),
            MethodOption.Of("share", "The share of the power, from 0 to 1.", Share, value =>
                this with
                {
                    Share = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate() => OptionException.ThrowIfOutside("share", Share, 0, 1);

    internal override FeatureValue Measure(Analysis analysis)
    {
        if (analysis.IsFlat)
        {
            return FeatureValue.Flat;
        }

        WelchPower welch = analysis.Welch(WelchPower.SegmentLengthAt(analysis.Signal.RateHz));
        return welch.IsEmpty ? WelchPower.Empty : welch.Quantile(Share) * analysis.Signal.RateHz;
    }
}
