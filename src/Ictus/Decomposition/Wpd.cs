using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// The wavelet packet decomposition, with the conventions of <see cref="Dwt"/>. The modes packet1, packet2 … are bands
/// of equal width from the lowest frequency up, each rebuilt to the signal's length. The residue is zero.
/// </summary>
public sealed record Wpd : Decomposer
{
    private const int MaxLevels = 10;

    private static readonly string[] Names =
    [
        .. Enumerable.Range(1, 1 << MaxLevels).Select(k => Invariant($"packet{k}")),
    ];

    /// <inheritdoc/>
    public override string Name => "wpd";

    /// <inheritdoc/>
    public override string Summary => "Wavelet packet decomposition: bands of equal width, lowest first.";

    /// <inheritdoc cref="Dwt.Wavelet"/>
    public string Wavelet { get; init; } = "db4";

    /// <summary>The number of levels, up to 10; 4 by default. Each doubles the number of modes.</summary>
    public int Levels { get; init; } = 4;

    /// <inheritdoc/>
    public override void Validate()
    {
        WaveletFilters.Named(Wavelet);
        OptionException.ThrowIfOutside("levels", Levels, 1, MaxLevels);
    }

    /// <inheritdoc/>
    public override int MaxModes(long length) => 1 << Levels;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("wavelet", WaveletFilters.Choices, Wavelet, value => this with { Wavelet = value }),
            MethodOption.Of("levels", "The number of levels; each doubles the modes", Levels, value =>
                this with
                {
                    Levels = value,
                }
            ),
        ];

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run)
    {
        var filters = WaveletFilters.Named(Wavelet);
        filters.WarnOfEnds(signal.Length, Levels, Wavelet, run);
        var packets = new double[1 << Levels][];

        // The lowest packet is what the others leave, so the sum is exact even where the taps are rounded.
        double[] lowest = GC.AllocateUninitializedArray<double>(signal.Length);
        signal.Samples.CopyTo(lowest);
        packets[0] = lowest;
        SplitNode(signal.Samples, level: 0, band: 0, detailLevels: 0);
        return new Modes(signal, Names, packets, new double[signal.Length]);

        void SplitNode(ReadOnlySpan<double> coefficients, int level, int band, int detailLevels)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (level < Levels)
            {
                int count = filters.CoefficientCount(coefficients.Length);
                using var halves = new Scratch(2 * count);
                filters.Analyse(coefficients, halves.Span[..count], halves.Span[count..]);

                // Keeping every second value mirrors the spectrum of an odd band, so its details are its lower half.
                int mirrored = band % 2;
                SplitNode(halves.Span[..count], level + 1, (2 * band) + mirrored, detailLevels);
                SplitNode(halves.Span[count..], level + 1, (2 * band) + 1 - mirrored, detailLevels | (1 << level));
            }
            else if (band > 0)
            {
                packets[band] = filters.Rebuild(coefficients, Levels, detailLevels, signal.Length);
                VectorOps.AddScaled(lowest, -1, packets[band], lowest);
            }
        }
    }
}
