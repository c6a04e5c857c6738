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

    private protected override List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run)
    {
        int length = signal.Length;
        double[][] noiseLeft = ReserveNoise(length);
        double[] remainder = signal.ToArray();
        List<double[]> modes = [];
        while (modes.Count < MaxModes(length) && Oscillates(remainder))
        {
            double strength = Noise * VectorOps.Deviation(remainder);
            var mean = new TrialMean(Trials, length);
            RunOptions stage = StageOfMode(modes.Count, length, run);
            stage.For(Trials, trial =>
            {
                using var sifter = new Sifter(this, length, run.Cancellation);
                bool isFirstMode = modes.Count == 0;
                if (isFirstMode)
                {
                    noiseLeft[trial] = WhiteNoise(run.Seed, trial, length);
                }

                ReadOnlySpan<double> noise = isFirstMode ? noiseLeft[trial] : TakeMode(noiseLeft[trial], sifter);
                double deviation = VectorOps.Deviation(noise);
                VectorOps.AddScaled(remainder, deviation > 0 ? strength / deviation : 0, noise, sifter.Input);
                mean.Add(trial, sifter, 1);
            });

            if (mean.Modes is not [double[] mode])
            {
                break;
            }

            VectorOps.AddScaled(remainder, -1, mode, remainder);
            modes.Add(mode);
        }

        return modes;
    }
}
