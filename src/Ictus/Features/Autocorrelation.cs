namespace Ictus.Features;

/// <summary>The correlation of a signal with a delayed copy, from −1 to 1.</summary>
public sealed record Autocorrelation : Feature
{
    /// <inheritdoc/>
    public override string Name => "autocorrelation";

    /// <inheritdoc/>
    public override string Summary => "Autocovariance at a lag over the variance.";

    /// <summary>The delay in samples.</summary>
    [Setting("lag", "The delay in samples.")]
    public int Lag { get; init; } = 1;

    internal override void Validate() => OptionException.ThrowIfOutside("lag", Lag, 0);

    internal override Outcome Measure(Analysis a) =>
        a.Length <= Lag ? Outcome.TooShort
        : a.IsFlat ? Outcome.Flat
        : Lanewise.Dot(a.Centred[..^Lag], a.Centred[Lag..]) / Lanewise.Dot(a.Centred, a.Centred);
}
