using System.Numerics;

namespace Ictus.Decomposition;

/// <summary>
/// Ensemble EMD (Wu and Huang 2009): each mode is the mean of that mode over the EMDs of noisy copies of the signal.
/// The residue is the signal minus the modes, so it makes up for the noise that averaging leaves in them.
/// </summary>
public sealed record Eemd : EnsembleDecomposer
{
    /// <inheritdoc/>
    public override string Name => "eemd";

    /// <inheritdoc/>
    public override string Summary => "Ensemble EMD: the mean of the EMDs of many noisy copies of the signal.";

    /// <inheritdoc/>
    /// <remarks>
    /// Trials differ in how many modes they hold. Only a few have more than Wu and Huang's log₂ N − 1.
    /// </remarks>
    public override int MaxModes(long length) => ModeCount ?? Math.Max(0, BitOperations.Log2((ulong)length) - 1);

    private protected override List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run)
    {
        double[] clean = signal.ToArray();
        double strength = Noise * VectorOps.Deviation(clean);
        var mean = new TrialMean(Trials, clean.Length);
        run.For(Trials, trial =>
        {
            using var sifter = new Sifter(this, clean.Length, run.Cancellation);
            DrawWhiteNoise(run.Seed, trial, sifter.Input);
            VectorOps.AddScaled(clean, strength, sifter.Input, sifter.Input);
            mean.Add(trial, sifter, MaxModes(clean.Length));
        });
        return mean.Modes;
    }
}
