using Ictus.Dsp;

namespace Ictus.Decomposition;

/// <summary>
/// The noise that each of a batch of trials adds for one mode. It does not depend on the signal, so signals of one
/// length share it.
/// </summary>
internal readonly ref struct TrialNoises
{
    private readonly ScratchRows noises;
    private readonly double[] deviations;

    /// <param name="sifter">Holds the noises, and is free again afterwards.</param>
    /// <param name="count">The number of trials.</param>
    /// <param name="normalises">Whether each noise is brought to a standard deviation of 1.</param>
    public TrialNoises(scoped in Sifter sifter, int count, bool normalises)
    {
        noises = new ScratchRows(count, sifter[0].Length);
        deviations = new double[count];
        for (int i = 0; i < count; i++)
        {
            sifter[i].CopyTo(noises[i]);
            deviations[i] = normalises ? VectorOps.Deviation(noises[i]) : 1;
        }
    }

    /// <summary>Writes a signal plus <paramref name="strength"/> times the noise of a trial.</summary>
    public void AddTo(ReadOnlySpan<double> signal, int trial, double strength, Span<double> noisy) =>
        VectorOps.AddScaled(signal, deviations[trial] > 0 ? strength / deviations[trial] : 0, noises[trial], noisy);

    public void Dispose() => noises.Dispose();
}
