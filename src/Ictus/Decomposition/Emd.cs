using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// Empirical mode decomposition (Huang et al. 1998). A sift subtracts the mean of the cubic splines through the maxima
/// and through the minima; repeated sifts leave the fastest oscillation, and the rest is sifted in turn.
/// </summary>
public sealed record Emd : SiftingDecomposer
{
    /// <inheritdoc/>
    public override string Name => "emd";

    /// <inheritdoc/>
    public override string Summary =>
        "Empirical mode decomposition: sifts out one oscillation after another, fastest first.";

    internal override int BatchSize(int length) => Sifter.BatchSize(length);

    private protected override void FindModes(SiftedModes[] signals, RunOptions run)
    {
        int longest = signals.Max(signal => signal.Length);
        using var sifter = new Sifter(this, signals.Length, longest, run.Cancellation);
        using var remainders = new ScratchRows(signals.Length, longest);
        for (int i = 0; i < signals.Length; i++)
        {
            signals[i].WriteScaled(remainders[i]);
            sifter.Load(i, MaxModes(signals[i].Length) > 0 ? remainders[i][..signals[i].Length] : []);
        }

        for (int k = 0; sifter.Sift(); k++)
        {
            for (int i = 0; i < signals.Length; i++)
            {
                if (sifter[i] is not { IsEmpty: false } mode)
                {
                    continue;
                }

                signals[i].Add(mode);
                if (k + 1 < MaxModes(mode.Length))
                {
                    sifter.LoadRest(i, remainders[i]);
                }
                else
                {
                    sifter.Load(i, []);
                }
            }

            StageOfMode(k, longest, run).Progress?.Report(1);
        }
    }
}
