namespace Ictus.Features;

/// <summary>The skewness of x[k + lag] − x[k]: above 0 if the signal rises faster than it falls.</summary>
public sealed record StepSkewness : LaggedFeature
{
    /// <inheritdoc/>
    public override string Name => "step_skewness";

    /// <inheritdoc/>
    public override string Summary => "Skewness of the steps over a lag: above 0 if the signal rises faster than it falls.";

    private protected override Outcome Relate(Analysis a) => a.StepMoments(Lag) is { Sigma: > 0 } steps ? steps.Skewness : Outcome.EvenSteps;
}
