namespace Ictus.Decomposition;

/// <summary>
/// Empirical mode decomposition (Huang et al. 1998). A sift subtracts the mean of the cubic splines through the maxima
/// and through the minima; repeated sifts leave the fastest oscillation, and the rest is sifted in turn.
/// </summary>
public sealed record Emd : SiftingDecomposer
{
    /// <inheritdoc/>
    public override string Name => "emd";

    /// <inheritdoc/>
    public override string Summary =>
        "Empirical mode decomposition: sifts out one oscillation after another, fastest first.";

    private protected override List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run)
    {
        using var sifter = new Sifter(this, signal.Length, run.Cancellation);
        signal.CopyTo(sifter.Input);
        List<double[]> modes = [];
        while (modes.Count < MaxModes(signal.Length) && sifter.TakeMode() is { IsEmpty: false } mode)
        {
            StageOfMode(modes.Count, signal.Length, run).Progress?.Report(1);
            modes.Add(mode.ToArray());
        }

        return modes;
    }
}
