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

    internal override int BatchSize(int length) => AdaptiveNoiseEnsemble.BatchSize(length);

    private protected override void FindModes(Remainder[] signals, int length, RunOptions run) =>
        new MeanOfLocalMeans(this, length).FindModes(signals, run);

    private sealed class MeanOfLocalMeans(Iceemdan options, int length) : AdaptiveNoiseEnsemble(options, length)
    {
        protected override void RunTrials(
            PendingMode[] pending,
            Batch trials,
            ReadOnlySpan<double[]> noises,
            bool isFirstMode,
            in Sifter sifter
        )
        {
            // Only the first mode of the noise is normalised. The later ones grow weaker, as they do in white noise.
            TakeModes(noises, sifter);
            using var added = new TrialNoises(sifter, trials.Count, normalises: isFirstMode);
            using var copies = new ScratchRows(trials.Count, noises[0].Length);
            foreach ((Remainder signal, double strength, TrialMean mean) in pending)
            {
                for (int i = 0; i < trials.Count; i++)
                {
                    added.AddTo(signal.Samples, i, strength, copies[i]);
                    sifter.Load(i, copies[i]);
                }

                sifter.Sift();
                for (int i = 0; i < trials.Count; i++)
                {
                    sifter.SubtractFrom(copies[i], i);
                    mean.Add(trials.First + i, copies[i]);
                }
            }
        }

        protected override void EndMode(PendingMode pending)
        {
            Remainder signal = pending.Signal;
            double[] mode = signal.Samples;
            signal.Samples = pending.Trials.Mean!;
            VectorOps.AddScaled(mode, -1, signal.Samples, mode);
            signal.Modes.Take(mode);
        }
    }
}
