using System.Numerics;
using Ictus.Dsp;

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

    private protected override void FindModes(Remainder[] signals, int length, RunOptions run)
    {
        foreach (Remainder signal in signals)
        {
            MeanModes(signal.Samples, run).ForEach(signal.Modes.Take);
        }
    }

    private List<double[]> MeanModes(double[] clean, RunOptions run)
    {
        int length = clean.Length;
        double strength = Noise * VectorOps.Deviation(clean);
        TrialMean[] means = [.. Enumerable.Range(0, MaxModes(length)).Select(_ => new TrialMean(Trials, length))];
        run.ForBatches(Trials, Sifter.BatchSize(length), trials =>
        {
            using var sifter = new Sifter(this, trials.Count, length, run.Cancellation);
            using var remainders = new ScratchRows(trials.Count, length);
            for (int i = 0; i < trials.Count; i++)
            {
                DrawWhiteNoise(run.Seed, trials.First + i, remainders[i]);
                VectorOps.AddScaled(clean, strength, remainders[i], remainders[i]);
                sifter.Load(i, remainders[i]);
            }

            foreach (TrialMean mean in means)
            {
                sifter.Sift();
                for (int i = 0; i < trials.Count; i++)
                {
                    mean.Add(trials.First + i, sifter[i]);
                    sifter.LoadRest(i, remainders[i]);
                }
            }
        });
        return [.. means.Select(mean => mean.Mean).OfType<double[]>()];
    }
}
