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
        for (int k = 0; k < MaxModes(length) && StartModes(signals, k) is [_, ..] pending; k++)
        {
            AverageLocalMeans(pending, noiseLeft, k, length, run);
            foreach ((Remainder signal, _, TrialMean mean) in pending)
            {
                double[] mode = signal.Samples;
                signal.Samples = mean.Mean!;
                VectorOps.AddScaled(mode, -1, signal.Samples, mode);
                signal.Modes.Take(mode);
            }
        }
    }

    private void AverageLocalMeans(
        PendingMode[] pending,
        double[][] noiseLeft,
        int modesFound,
        int length,
        RunOptions run
    )
    {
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
            foreach ((Remainder signal, double strength, TrialMean mean) in pending)
            {
                for (int i = 0; i < trials.Count; i++)
                {
                    noises.AddTo(signal.Samples, i, strength, copies[i]);
                    sifter.Load(i, copies[i]);
                }

                sifter.Sift();
                for (int i = 0; i < trials.Count; i++)
                {
                    sifter.SubtractFrom(copies[i], i);
                    mean.Add(trials.First + i, copies[i]);
                }
            }
        });
    }
}
