using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// The tunable-Q wavelet transform (Selesnick 2011). The modes subband1, subband2 … are the high-pass sub-bands,
/// fastest first, each rebuilt to the signal's length. The residue is the last low-pass sub-band.
/// </summary>
public sealed record Tqwt : Decomposer
{
    private const int MaxLevels = 1000;

    /// <inheritdoc/>
    public override string Name => "tqwt";

    /// <inheritdoc/>
    public override string Summary => "Tunable-Q wavelet transform: sub-bands of one chosen Q-factor, fastest first.";

    /// <summary>
    /// The Q-factor, a sub-band's centre frequency over its width, from 1 to 100; 1 by default. The higher it is, the
    /// more often a wavelet oscillates.
    /// </summary>
    public double Q { get; init; } = 1;

    /// <summary>
    /// How much the sub-bands overlap, as the oversampling rate: above 1, up to 100, and 3 by default.
    /// </summary>
    public double Redundancy { get; init; } = 3;

    /// <summary>The number of levels, and so of modes; 8 by default.</summary>
    public int Levels { get; init; } = 8;

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("q", Q, 1, 100);
        if (Redundancy is not (> 1 and <= 100))
        {
            throw new OptionException(
                DiagnosticCodes.OutOfRange,
                "redundancy",
                $"\"redundancy\" must be above 1 and at most 100, but is {Redundancy}."
            );
        }

        OptionException.ThrowIfOutside("levels", Levels, 1, MaxLevels);
    }

    /// <inheritdoc/>
    public override int MaxModes(long length) => Levels;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("q", "The Q-factor: the higher, the narrower the sub-bands", Q, value =>
                this with
                {
                    Q = value,
                }
            ),
            MethodOption.Of(
                "redundancy",
                "The oversampling rate: the higher, the more the sub-bands overlap",
                Redundancy,
                value => this with { Redundancy = value }
            ),
            MethodOption.Of("levels", "The number of levels, and so of modes", Levels, value =>
                this with
                {
                    Levels = value,
                }
            ),
        ];

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run)
    {
        var bank = TunableQBank.Of(this, signal.Length);
        if (Levels > bank.ResolvedLevels)
        {
            run.Warn(
                DiagnosticCodes.TooManyLevels,
                null,
                $"{signal.Length} samples are few for {Levels} levels of the TQWT: "
                    + $"from level {bank.ResolvedLevels + 1} on, the wavelets are longer than the signal."
            );
        }

        var fft = RealFft.Of(signal.Length);
        using var rows = new ScratchRows(4, fft.Bins);
        double magnitude = Magnitude.Of(signal.Samples);

        // No sub-band holds the mean. Without the first sample, a flat signal leaves no rounding noise in them either.
        double[] residue = GC.AllocateUninitializedArray<double>(signal.Length);
        VectorOps.Scale(1 / magnitude, signal.Samples, residue);
        VectorOps.Shift(-residue[0], residue, residue);
        fft.Forward(residue, rows[0], rows[1]);

        var modes = new Memory<double>[Levels];
        for (int level = 0; level < Levels; level++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double[] mode = GC.AllocateUninitializedArray<double>(signal.Length);
            bank.Filter(level, rows[0], rows[2]);
            bank.Filter(level, rows[1], rows[3]);
            fft.Inverse(rows[2], rows[3], mode);
            VectorOps.Scale(magnitude, mode, mode);
            modes[level] = mode;
        }

        return Modes.WithRest(signal, [.. modes.Select((_, k) => Invariant($"subband{k + 1}"))], modes, residue);
    }
}
