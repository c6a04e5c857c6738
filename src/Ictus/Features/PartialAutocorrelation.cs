namespace Ictus.Features;

/// <summary>The correlation at a lag that the samples in between do not explain, from −1 to 1. Lags go up to 1000.</summary>
public sealed record PartialAutocorrelation : LaggedFeature
{
    /// <inheritdoc/>
    public override string Name => "partial_autocorrelation";

    /// <inheritdoc/>
    public override string Summary => "Correlation at a lag that the samples in between do not explain (Burg's reflection coefficient).";

    internal override void Validate() => OptionException.ThrowIfOutside("lag", Lag, 1, 1000);

    private protected override Outcome Relate(Analysis a) =>
        a.Lattice.Reflection(Lag) is not double.NaN and var reflection ? reflection : Outcome.Undefined("shorter lags predict the signal exactly");
}
