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

    internal void DrawWhiteNoise(int seed, int trial, Span<double> noise)
    {
        if (GivenNoise is not null)
        {
            GivenNoise[trial].CopyTo(noise);
            return;
        }

        Rng.FillNormal(seed, trial, noise);
    }
}
