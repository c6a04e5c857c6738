namespace Ictus.Features;

/// <summary>The power of a band in Welch's spectrum, in the signal's unit squared or as a share.</summary>
public sealed record BandPower : Feature
{
    /// <inheritdoc/>
    public override string Name => "band_power";

    /// <inheritdoc/>
    public override string Summary => "Welch power between two frequencies, absolute or as a share of all power.";

    /// <summary>The band's lower edge.</summary>
    public double LowHz { get; init; }

    /// <summary>The band's upper edge; null for half the rate.</summary>
    public double? HighHz { get; init; }

    /// <summary>Whether to divide by the power at all frequencies.</summary>
    public bool Relative { get; init; }

    internal override bool NeedsRate => true;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("low", "The band's lower edge in Hz.", LowHz, value => this with { LowHz = value }),
            MethodOption.Of("high", "The band's upper edge in Hz; half the rate if left out.", HighHz, value =>
                this with
                {
                    HighHz = value,
                }
            ),
            MethodOption.Of("relative", "Divide by the power at all frequencies.", Relative, value =>
                this with
                {
                    Relative = value,
                }
            ),
            .. base.DeclareOptions(),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("low", LowHz, 0);
        if (HighHz is { } high && !(high > LowHz && double.IsFinite(high)))
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                "high",
                $"\"high\" must be above \"low\", which is {LowHz}, but is {high}."
            );
        }
    }

    internal override FeatureValue Measure(Analysis analysis)
    {
        double rateHz = analysis.Signal.RateHz;
        if (LowHz >= rateHz / 2)
        {
            return FeatureValue.Undefined("the band lies above half the sampling rate");
        }

        if (analysis.IsFlat && analysis.Length < 2)
        {
            return FeatureValue.TooShort;
        }

        if (analysis.IsFlat)
        {
            return Relative ? FeatureValue.Flat : 0;
        }

        WelchPower welch = analysis.Welch(WelchPower.SegmentLengthAt(rateHz));
        double power = welch.Between(LowHz / rateHz, HighHz / rateHz ?? 0.5);
        if (!Relative)
        {
            return power * analysis.Unit * analysis.Unit;
        }

        return welch.IsEmpty ? WelchPower.Empty : power / welch.Total;
    }
}
