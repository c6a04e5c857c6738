using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// The discrete wavelet transform with PyWavelets' conventions and its "symmetric" extension. The modes d1, d2 … are
/// the details of each level, fastest first, each rebuilt to the signal's length. The residue is the last
/// approximation.
/// </summary>
public sealed record Dwt : Decomposer
{
    private const int MaxLevels = 30;

    private static readonly string[] Names =
    [
        .. Enumerable.Range(1, MaxLevels).Select(level => Invariant($"d{level}")),
    ];

    /// <inheritdoc/>
    public override string Name => "dwt";

    /// <inheritdoc/>
    public override string Summary => "Discrete wavelet transform: details an octave apart, fastest first.";

    /// <summary>haar, db1 to db38, sym2 to sym20 or coif1 to coif17; db4 by default.</summary>
    public string Wavelet { get; init; } = "db4";

    /// <summary>The number of levels, and so of modes; 4 by default.</summary>
    public int Levels { get; init; } = 4;

    /// <summary>The coefficients of each level, as PyWavelets' <c>wavedec</c> gives them.</summary>
    /// <inheritdoc cref="Decomposer.Decompose" path="/exception"/>
    public WaveletCoefficients Coefficients(Signal signal)
    {
        Validate();
        Check(signal);
        return Analyse(signal, WaveletFilters.Named(Wavelet));
    }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("wavelet", WaveletFilters.Choices, Wavelet, value => this with { Wavelet = value }),
            MethodOption.Of("levels", "The number of levels, and so of modes", Levels, value =>
                this with
                {
                    Levels = value,
                }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        WaveletFilters.Named(Wavelet);
        OptionException.ThrowIfOutside("levels", Levels, 1, MaxLevels);
    }

    /// <inheritdoc/>
    public override int MaxModes(long length) => Levels;

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run)
    {
        var filters = WaveletFilters.Named(Wavelet);
        filters.WarnOfEnds(signal.Length, Levels, Wavelet, run);
        WaveletCoefficients coefficients = Analyse(signal, filters);
        var modes = new Memory<double>[Levels];
        for (int level = 1; level <= Levels; level++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            modes[level - 1] = filters.Rebuild(coefficients.Detail(level), level, 1 << (level - 1), signal.Length);
        }

        return Modes.WithRest(signal, Names, modes, GC.AllocateUninitializedArray<double>(signal.Length));
    }

    private WaveletCoefficients Analyse(Signal signal, WaveletFilters filters)
    {
        // A signal shorter than the filter grows from level to level, but never past the filter's length.
        using var scratch = new Scratch(Math.Max(filters.CoefficientCount(signal.Length), filters.Length));
        var details = new double[Levels][];
        ReadOnlySpan<double> approximation = signal.Samples;
        for (int level = 0; level < Levels; level++)
        {
            details[level] = GC.AllocateUninitializedArray<double>(filters.CoefficientCount(approximation.Length));
            filters.Analyse(approximation, scratch.Span, details[level]);
            approximation = scratch.Span[..details[level].Length];
        }

        return new WaveletCoefficients(details, approximation.ToArray());
    }
}
