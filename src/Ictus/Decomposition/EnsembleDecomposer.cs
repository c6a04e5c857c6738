namespace Ictus.Decomposition;

/// <summary>
/// A decomposition that averages the modes of many noisy copies of the signal, so that one mode does not mix scales.
/// The noise is fixed by <see cref="RunOptions.Seed"/>, and any number of threads gives the same bits.
/// </summary>
public abstract record EnsembleDecomposer : SiftingDecomposer
{
    private protected EnsembleDecomposer() { }

    /// <summary>How many noisy copies are averaged; 100 by default.</summary>
    public int Trials { get; init; } = 100;

    /// <summary>The standard deviation of the added noise over that of the signal; 0.2 by default.</summary>
    public double Noise { get; init; } = 0.2;

    /// <summary>Each trial's noise in place of the seeded one, to compare samples with another program.</summary>
    internal IReadOnlyList<double[]>? GivenNoise { get; init; }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("trials", "The number of noisy copies to average", Trials, value =>
                this with
                {
                    Trials = value,
                }
            ),
            MethodOption.Of(
                "noise",
                "The strength of the added noise, in standard deviations of the signal",
                Noise,
                value => this with { Noise = value }
            ),
            .. base.DeclareOptions(),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        base.Validate();
        OptionException.ThrowIfOutside("trials", Trials, 1, 100_000);
        OptionException.ThrowIfOutside("noise", Noise, 0, 100);
    }

    private protected sealed override void FindModes(SiftedModes[] signals, RunOptions run)
    {
        foreach (IGrouping<int, SiftedModes> ofLength in signals.GroupBy(signal => signal.Length))
        {
            FindModes([.. ofLength.Select(signal => new Remainder(signal))], ofLength.Key, run);
        }
    }

    /// <summary>Finds the modes of signals of one length. Their trials share the threads and the lanes.</summary>
    private protected abstract void FindModes(Remainder[] signals, int length, RunOptions run);

    /// <summary>
    /// The batch size of a method that sifts its noise. That is half of one signal's work, and a batch does it once.
    /// </summary>
    private protected static int SignalsSharingNoise(int length) => Sifter.BatchSize(length) > 1 ? 16 : 1;

    private protected void DrawWhiteNoise(int seed, int trial, Span<double> noise)
    {
        if (GivenNoise is not null)
        {
            GivenNoise[trial].CopyTo(noise);
            return;
        }

        Rng.FillNormal(seed, trial, noise);
    }

    /// <summary>A place for each trial's noise, if all of it fits in memory.</summary>
    private protected double[][] ReserveNoise(int length)
    {
        var trialsOption = new Mention("trials", "EnsembleDecomposer.Trials");
        Limits.CheckSamplesHeld(
            (Trials + MaxModes(length) + 1.0) * length,
            $"The {Name} of this signal",
            $"Take a part of it with {Mention.From} and {Mention.To}, or use fewer {trialsOption}."
        );
        return new double[Trials][];
    }

    /// <summary>
    /// Takes the fastest mode out of each noise, and leaves it in the sifter. It is zeros if none is left.
    /// </summary>
    private protected static void TakeModes(ReadOnlySpan<double[]> noises, in Sifter sifter)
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

    private protected void DrawWhiteNoises(int seed, Batch trials, int length, double[][] noises)
    {
        for (int trial = trials.First; trial < trials.First + trials.Count; trial++)
        {
            noises[trial] = GC.AllocateUninitializedArray<double>(length);
            DrawWhiteNoise(seed, trial, noises[trial]);
        }
    }

    /// <summary>Starts mode <paramref name="k"/> of each signal that has all before it, and still oscillates.</summary>
    private protected PendingMode[] StartModes(Remainder[] signals, int k) =>
        [
            .. from signal in signals
            where signal.Modes.Count == k && Oscillates(signal.Samples)
            let strength = Noise * VectorOps.Deviation(signal.Samples)
            select new PendingMode(signal, strength, new TrialMean(Trials, signal.Samples.Length)),
        ];

    private bool Oscillates(ReadOnlySpan<double> signal)
    {
        using var sifter = new Sifter(this, 1, signal.Length, CancellationToken.None);
        return sifter.Oscillates(signal);
    }
}
