namespace Ictus.Features;

/// <summary>The kurtosis of x[k + lag] − x[k], which sharp transients raise.</summary>
public sealed record StepKurtosis : LaggedFeature
{
    /// <inheritdoc/>
    public override string Name => "step_kurtosis";

    /// <inheritdoc/>
    public override string Summary => "Kurtosis of the steps over a lag, which sharp transients raise.";

    private protected override Outcome Relate(Analysis a) => a.StepMoments(Lag) is { Sigma: > 0 } steps ? steps.Kurtosis : Outcome.EvenSteps;
}
