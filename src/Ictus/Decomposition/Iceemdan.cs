using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// The improved CEEMDAN (Colominas et al. 2014). It averages the local means of noisy copies, not their modes, which
/// leaves less noise in each mode. The noise added for mode k is mode k of white noise.
/// </summary>
public sealed record Iceemdan : EnsembleDecomposer
{
    /// <inheritdoc/>
    public override string Name => "iceemdan";

    /// <inheritdoc/>
    public override string Summary => "Improved CEEMDAN: averages the local means of noisy copies, one mode at a time.";

    private protected override List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run)
    {
        int length = signal.Length;
        double[][] noiseLeft = ReserveNoise(length);
        double[] remainder = signal.ToArray();
        List<double[]> modes = [];
        while (modes.Count < MaxModes(length) && Oscillates(remainder))
        {
            double[] localMean = MeanOfLocalMeans(remainder, noiseLeft, modes.Count, run);
            VectorOps.AddScaled(remainder, -1, localMean, remainder);
            modes.Add(remainder);
            remainder = localMean;
        }

        return modes;
    }

    private double[] MeanOfLocalMeans(double[] remainder, double[][] noiseLeft, int modesFound, RunOptions run)
    {
        int length = remainder.Length;
        double strength = Noise * VectorOps.Deviation(remainder);
        var mean = new TrialMean(Trials, length);
        RunOptions stage = StageOfMode(modesFound, length, run);
        stage.ForBatches(Trials, Sifter.BatchSize(length), trials =>
        {
            using var sifter = new Sifter(this, trials.Count, length, run.Cancellation);
            using var copies = new ScratchRows(trials.Count, length);
            if (modesFound == 0)
            {
                DrawWhiteNoises(run.Seed, trials, length, noiseLeft);
            }

            TakeModes(noiseLeft.AsSpan(trials.Range), sifter);
            for (int i = 0; i < trials.Count; i++)
            {
                // Only the first mode of the noise is normalised. The later ones grow weaker, as in white noise.
                double deviation = modesFound == 0 ? VectorOps.Deviation(sifter[i]) : 1;
                VectorOps.AddScaled(remainder, deviation > 0 ? strength / deviation : 0, sifter[i], copies[i]);
                sifter.Load(i, copies[i]);
            }

            sifter.Sift();
            for (int i = 0; i < trials.Count; i++)
            {
                sifter.SubtractFrom(copies[i], i);
                mean.Add(trials.First + i, copies[i]);
            }
        });
        return mean.Mean!;
    }
}
