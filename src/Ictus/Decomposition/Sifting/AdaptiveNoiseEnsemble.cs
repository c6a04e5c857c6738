namespace Ictus.Decomposition;

/// <summary>
/// What CEEMDAN and ICEEMDAN share: all trials find one mode before the next is begun, and each trial's white noise is
/// decomposed along with the signals, which have one length.
/// </summary>
internal abstract class AdaptiveNoiseEnsemble(EnsembleDecomposer options, int length)
{
    /// <summary>Sifting the noise is half of one signal's work, and a batch does it once.</summary>
    public static int BatchSize(int length) => Sifter.BatchSize(length) > 1 ? 16 : 1;

    public void FindModes(Remainder[] signals, RunOptions run)
    {
        double[][] noiseLeft = ReserveNoise();
        for (int k = 0; k < options.MaxModes(length) && StartModes(signals, k) is [_, ..] pending; k++)
        {
            bool isFirstMode = k == 0;
            RunOptions stage = options.StageOfMode(k, length, run);
            stage.ForBatches(options.Trials, Sifter.BatchSize(length), trials =>
            {
                if (isFirstMode)
                {
                    DrawWhiteNoises(run.Seed, trials, noiseLeft);
                }

                using var sifter = new Sifter(options, trials.Count, length, run.Cancellation);
                RunTrials(pending, trials, noiseLeft.AsSpan(trials.Range), isFirstMode, sifter);
            });
            Array.ForEach(pending, EndMode);
        }
    }

    /// <summary>
    /// Takes the fastest mode out of each noise, and leaves it in the sifter. It is zeros if none is left.
    /// </summary>
    protected static void TakeModes(ReadOnlySpan<double[]> noises, in Sifter sifter)
    {
        sifter.LoadAll(noises);
        sifter.Sift();
        for (int i = 0; i < noises.Length; i++)
        {
            sifter.SubtractFrom(noises[i], i);
            if (sifter[i].IsEmpty)
            {
                sifter.Load(i, noises[i].Length).Clear();
            }
        }
    }

    /// <summary>Adds what some trials find to the mean of each pending mode. Many threads call it at once.</summary>
    /// <param name="pending">The next mode of each signal.</param>
    /// <param name="trials">The trials.</param>
    /// <param name="noises">What is left of their noises.</param>
    /// <param name="isFirstMode">Whether the noises are still white.</param>
    /// <param name="sifter">It has room for one signal of each trial.</param>
    protected abstract void RunTrials(
        PendingMode[] pending,
        Batch trials,
        ReadOnlySpan<double[]> noises,
        bool isFirstMode,
        in Sifter sifter
    );

    /// <summary>Takes the mode out of its signal, once all trials have run.</summary>
    protected abstract void EndMode(PendingMode pending);

    /// <summary>A place for each trial's noise, if all of it fits in memory.</summary>
    private double[][] ReserveNoise()
    {
        var trialsOption = new Mention("trials", "EnsembleDecomposer.Trials");
        Limits.CheckSamplesHeld(
            (options.Trials + options.MaxModes(length) + 1.0) * length,
            $"The {options.Name} of this signal",
            $"Take a part of it with {Mention.From} and {Mention.To}, or use fewer {trialsOption}."
        );
        return new double[options.Trials][];
    }

    private void DrawWhiteNoises(int seed, Batch trials, double[][] noises)
    {
        for (int trial = trials.First; trial < trials.First + trials.Count; trial++)
        {
            noises[trial] = GC.AllocateUninitializedArray<double>(length);
            options.DrawWhiteNoise(seed, trial, noises[trial]);
        }
    }

    /// <summary>Starts mode <paramref name="k"/> of each signal that has all before it, and still oscillates.</summary>
    private PendingMode[] StartModes(Remainder[] signals, int k) =>
        [
            .. from signal in signals
            where signal.Modes.Count == k && Oscillates(signal.Samples)
            let strength = options.Noise * VectorOps.Deviation(signal.Samples)
            select new PendingMode(signal, strength, new TrialMean(options.Trials, length)),
        ];

    private bool Oscillates(ReadOnlySpan<double> signal)
    {
        using var sifter = new Sifter(options, 1, length, CancellationToken.None);
        return sifter.Oscillates(signal);
    }
}
