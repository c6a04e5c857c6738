namespace Ictus.Decomposition;

/// <summary>
/// Complete ensemble EMD with adaptive noise (Torres et al. 2011). Each mode is the mean first mode of noisy copies of
/// what the modes before it leave. The noise is white for the first mode, and for each later one it is the next mode
/// of that noise.
/// </summary>
public sealed record Ceemdan : EnsembleDecomposer
{
    /// <inheritdoc/>
    public override string Name => "ceemdan";

    /// <inheritdoc/>
    public override string Summary =>
        "Complete ensemble EMD with adaptive noise: averages noisy copies one mode at a time.";

    internal override int BatchSize(int length) => AdaptiveNoiseEnsemble.BatchSize(length);

    private protected override void FindModes(Remainder[] signals, int length, RunOptions run) =>
        new MeanOfFirstModes(this, length).FindModes(signals, run);

    private sealed class MeanOfFirstModes(Ceemdan options, int length) : AdaptiveNoiseEnsemble(options, length)
    {
        protected override void RunTrials(
            PendingMode[] pending,
            Batch trials,
            ReadOnlySpan<double[]> noises,
            bool isFirstMode,
            in Sifter sifter
        )
        {
            if (isFirstMode)
            {
                sifter.LoadAll(noises);
            }
            else
            {
                TakeModes(noises, sifter);
            }

            using var added = new TrialNoises(sifter, trials.Count, normalises: true);
            foreach ((Remainder signal, double strength, TrialMean mean) in pending)
            {
                for (int i = 0; i < trials.Count; i++)
                {
                    added.AddTo(signal.Samples, i, strength, sifter.Load(i, signal.Samples.Length));
                }

                sifter.Sift();
                for (int i = 0; i < trials.Count; i++)
                {
                    mean.Add(trials.First + i, sifter[i]);
                }
            }
        }

        protected override void EndMode(PendingMode pending)
        {
            Remainder signal = pending.Signal;
            if (pending.Trials.Mean is { } mode)
            {
                VectorOps.AddScaled(signal.Samples, -1, mode, signal.Samples);
                signal.Modes.Take(mode);
            }
        }
    }
}
