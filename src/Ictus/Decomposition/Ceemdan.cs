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
            if (MeanOfFirstModes(remainder, noiseLeft, modes.Count, run) is not { } mode)
            {
                break;
            }

            VectorOps.AddScaled(remainder, -1, mode, remainder);
            modes.Add(mode);
        }

        return modes;
    }

    /// <summary>Null if no noisy copy of <paramref name="remainder"/> oscillates.</summary>
    private double[]? MeanOfFirstModes(double[] remainder, double[][] noiseLeft, int modesFound, RunOptions run)
    {
        int length = remainder.Length;
        double strength = Noise * VectorOps.Deviation(remainder);
        var mean = new TrialMean(Trials, length);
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

            for (int i = 0; i < trials.Count; i++)
            {
                Span<double> noise = sifter[i];
                double deviation = VectorOps.Deviation(noise);
                VectorOps.AddScaled(remainder, deviation > 0 ? strength / deviation : 0, noise, noise);
            }

            sifter.Sift();
            for (int i = 0; i < trials.Count; i++)
            {
                mean.Add(trials.First + i, sifter[i]);
            }
        });
        return mean.Mean;
    }
}
