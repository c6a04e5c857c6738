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

    internal override int BatchSize(int length) => SignalsSharingNoise(length);

    private protected override void FindModes(Remainder[] signals, int length, RunOptions run)
    {
        double[][] noiseLeft = ReserveNoise(length);
        for (int k = 0; k < MaxModes(length) && Unfinished(signals, k) is [_, ..] unfinished; k++)
        {
            TrialMean[] means = MeansOfLocalMeans(unfinished, noiseLeft, k, run);
            foreach ((Remainder signal, TrialMean mean) in unfinished.Zip(means))
            {
                double[] mode = signal.Samples;
                signal.Samples = mean.Mean!;
                VectorOps.AddScaled(mode, -1, signal.Samples, mode);
                signal.Modes.Take(mode);
            }
        }
    }

    private TrialMean[] MeansOfLocalMeans(Remainder[] signals, double[][] noiseLeft, int modesFound, RunOptions run)
    {
        int length = signals[0].Samples.Length;
        double[] strengths = Array.ConvertAll(signals, signal => Noise * VectorOps.Deviation(signal.Samples));
        TrialMean[] means = Array.ConvertAll(signals, _ => new TrialMean(Trials, length));
        RunOptions stage = StageOfMode(modesFound, length, run);
        stage.ForBatches(Trials, Sifter.BatchSize(length), trials =>
        {
            using var sifter = new Sifter(this, trials.Count, length, run.Cancellation);
            if (modesFound == 0)
            {
                DrawWhiteNoises(run.Seed, trials, length, noiseLeft);
            }

            // Only the first mode of the noise is normalised. The later ones grow weaker, as they do in white noise.
            TakeModes(noiseLeft.AsSpan(trials.Range), sifter);
            using var noises = new TrialNoises(sifter, trials.Count, normalises: modesFound == 0);
            using var copies = new ScratchRows(trials.Count, length);
            for (int s = 0; s < signals.Length; s++)
            {
                for (int i = 0; i < trials.Count; i++)
                {
                    noises.AddTo(signals[s].Samples, i, strengths[s], copies[i]);
                    sifter.Load(i, copies[i]);
                }

                sifter.Sift();
                for (int i = 0; i < trials.Count; i++)
                {
                    sifter.SubtractFrom(copies[i], i);
                    means[s].Add(trials.First + i, copies[i]);
                }
            }
        });
        return means;
    }
}
