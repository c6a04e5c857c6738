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

    internal override int BatchSize(int length) => SignalsSharingNoise(length);

    private protected override void FindModes(Remainder[] signals, int length, RunOptions run)
    {
        double[][] noiseLeft = ReserveNoise(length);
        for (int k = 0; k < MaxModes(length) && StartModes(signals, k) is [_, ..] pending; k++)
        {
            AverageFirstModes(pending, noiseLeft, k, length, run);
            foreach ((Remainder signal, _, TrialMean mean) in pending)
            {
                if (mean.Mean is { } mode)
                {
                    VectorOps.AddScaled(signal.Samples, -1, mode, signal.Samples);
                    signal.Modes.Take(mode);
                }
            }
        }
    }

    private void AverageFirstModes(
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
                sifter.LoadAll(noiseLeft.AsSpan(trials.Range));
            }
            else
            {
                TakeModes(noiseLeft.AsSpan(trials.Range), sifter);
            }

            using var noises = new TrialNoises(sifter, trials.Count, normalises: true);
            foreach ((Remainder signal, double strength, TrialMean mean) in pending)
            {
                for (int i = 0; i < trials.Count; i++)
                {
                    noises.AddTo(signal.Samples, i, strength, sifter.Load(i, length));
                }

                sifter.Sift();
                for (int i = 0; i < trials.Count; i++)
                {
                    mean.Add(trials.First + i, sifter[i]);
                }
            }
        });
    }
}
