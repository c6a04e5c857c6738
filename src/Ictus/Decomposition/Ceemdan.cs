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

    private static Mention TrialsOption => new("trials", "EnsembleDecomposer.Trials");

    private protected override List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run)
    {
        int length = signal.Length;
        Limits.CheckSamplesHeld(
            (Trials + MaxModes(length) + 1.0) * length,
            "The ceemdan of this signal",
            $"Take a part of it with {Mention.From} and {Mention.To}, or use fewer {TrialsOption}."
        );
        double[] remainder = signal.ToArray();
        double[][] noiseLeft = new double[Trials][];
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

    /// <summary>Takes the fastest mode out of <paramref name="noise"/>. It is zeros if none is left.</summary>
    private static ReadOnlySpan<double> TakeMode(double[] noise, in Sifter sifter)
    {
        noise.CopyTo(sifter.Input);
        if (sifter.Sift() is { IsEmpty: false } mode)
        {
            VectorOps.AddScaled(noise, -1, mode, noise);
            return mode;
        }

        sifter.Input.Clear();
        return sifter.Input;
    }

    private double[] WhiteNoise(int seed, int trial, int length)
    {
        double[] noise = GC.AllocateUninitializedArray<double>(length);
        DrawWhiteNoise(seed, trial, noise);
        return noise;
    }

    private bool Oscillates(ReadOnlySpan<double> signal)
    {
        using var sifter = new Sifter(this, signal.Length, CancellationToken.None);
        signal.CopyTo(sifter.Input);
        return sifter.InputOscillates;
    }
}
