using System.Numerics;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// A decomposition that finds its modes by sifting. They come fastest first and are named imf1, imf2 and so on.
/// </summary>
public abstract record SiftingDecomposer : Decomposer
{
    internal const string ModesHelp = "The number of modes; as many as the signal holds if left out";
    internal const string SiftsHelp = "Sift each mode exactly this often, instead of by a stopping rule";

    private protected SiftingDecomposer() { }

    /// <summary>
    /// Exactly how many modes come back, with zeros where the signal ran out. If null, as many as the signal holds.
    /// </summary>
    public int? ModeCount { get; init; }

    /// <summary>Exactly how often each mode is sifted. If null, <see cref="Stop"/> decides.</summary>
    public int? Sifts { get; init; }

    /// <summary>The rule that ends the sifting of a mode; the S-number by default.</summary>
    public SiftStop Stop { get; init; }

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("modes", ModesHelp, ModeCount, value => this with { ModeCount = value }),
            MethodOption.Of("sifts", SiftsHelp, Sifts, value => this with { Sifts = value }),
            MethodOption.Of(
                "stop",
                "When sifting stops: snumber (counts of extrema and zero crossings settle) "
                    + "or sd (small relative change)",
                Stop,
                value => this with { Stop = value }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        CheckCounts(ModeCount, Sifts);
        if (!Enum.IsDefined(Stop))
        {
            throw new OptionException(
                DiagnosticCodes.InvalidValue,
                "stop",
                $"\"stop\" must be snumber or sd, but is {Stop}."
            );
        }

        if (Sifts is not null && Stop != SiftStop.SNumber)
        {
            throw new OptionException(
                DiagnosticCodes.ConflictingOptions,
                "stop",
                "\"sifts\" fixes the number of sifts, so \"stop\" would have no effect. Give only one of them."
            );
        }
    }

    /// <inheritdoc/>
    /// <remarks>
    /// Each mode has about half the extrema of the one before, so an ordinary signal stays far below 2 log₂ N.
    /// </remarks>
    public override int MaxModes(long length) => ModeCount ?? (2 * BitOperations.Log2((ulong)length));

    /// <inheritdoc/>
    protected sealed override Modes Split(Signal signal, RunOptions run) => SplitBatch([signal], run)[0];

    private protected sealed override Modes[] SplitBatch(Signal[] signals, RunOptions run)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        SiftedModes[] found = Array.ConvertAll(signals, signal => new SiftedModes(signal));
        FindModes(found, run);
        Modes[] modes = Array.ConvertAll(found, ofSignal => ofSignal.ToModes(ModeCount));
        run.Progress?.Report(1);
        return modes;
    }

    internal static void CheckCounts(int? modeCount, int? sifts)
    {
        OptionException.ThrowIfOutside("modes", modeCount ?? 1, 1, 1000);
        OptionException.ThrowIfOutside("sifts", sifts ?? 1, 1, 100_000);
    }

    /// <summary>Adds up to <see cref="MaxModes"/> modes to each signal.</summary>
    private protected abstract void FindModes(SiftedModes[] signals, RunOptions run);

    /// <summary>The options for finding mode <paramref name="k"/>, with its share of the progress.</summary>
    internal RunOptions StageOfMode(int k, int length, RunOptions run)
    {
        int expected = ModeCount ?? BitOperations.Log2((uint)length);
        double Share(int done)
        {
            if (done < expected || ModeCount is not null)
            {
                return (double)done / expected;
            }

            // Each mode past the expected number takes half of the progress that is left.
            return 1 - (Math.ScaleB(1, expected - done - 1) / expected);
        }

        return run.Stage(Share(k), Share(k + 1));
    }
}
