using System.Numerics;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// A decomposition that finds its modes by sifting. They come fastest first and are named imf1, imf2 and so on.
/// </summary>
public abstract record SiftingDecomposer : Decomposer
{
    internal const string ModesHelp = "The number of modes; as many as the signal holds if left out";
    internal const string SiftsHelp = "Sift each mode exactly this often, instead of by a stopping rule";

    /// <summary>About the smallest number whose inverse is finite.</summary>
    private const double MinUnit = 1e-308;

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
    protected sealed override Modes Split(Signal signal, RunOptions run)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        double unit = UnitOf([signal]);
        using var scaled = new Scratch(signal.Length);
        VectorOps.Scale(1 / unit, signal.Samples, scaled.Span);
        Modes modes = ToModes(signal, FindModes(scaled.Span, run), unit, ModeCount);
        run.Progress?.Report(1);
        return modes;
    }

    internal static void CheckCounts(int? modeCount, int? sifts)
    {
        OptionException.ThrowIfOutside("modes", modeCount ?? 1, 1, 1000);
        OptionException.ThrowIfOutside("sifts", sifts ?? 1, 1, 100_000);
    }

    /// <summary>
    /// Brings modes that were found in <paramref name="unit"/> back to the signal's, and fills up their count.
    /// </summary>
    internal static Modes ToModes(Signal signal, List<double[]> modes, double unit, int? modeCount)
    {
        double[] residue = signal.Samples.ToArray();
        foreach (double[] mode in modes)
        {
            VectorOps.Scale(unit, mode, mode);
            VectorOps.AddScaled(residue, -1, mode, residue);
        }

        if (double.IsNaN(VectorOps.Peak(residue)))
        {
            throw new InputException(
                DiagnosticCodes.SampleNotFinite,
                null,
                $"The signal reaches {Math.Abs(unit):G3}, and its modes are too large to hold. "
                    + $"Give it in a larger unit."
            );
        }

        while (modes.Count < modeCount)
        {
            modes.Add(new double[signal.Length]);
        }

        return new Modes(signal, [.. modes.Select((_, k) => Invariant($"imf{k + 1}"))], modes, residue);
    }

    /// <summary>Up to <see cref="MaxModes"/> modes of a signal whose peak is 1.</summary>
    private protected abstract List<double[]> FindModes(ReadOnlySpan<double> signal, RunOptions run);

    /// <summary>The options for finding mode <paramref name="k"/>, with its share of the progress.</summary>
    private protected RunOptions StageOfMode(int k, int length, RunOptions run)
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

    /// <summary>
    /// The peak, signed as the first sample that is not zero, so that added noise follows an inverted signal too.
    /// </summary>
    internal static double UnitOf(IReadOnlyList<Signal> channels)
    {
        double peak = channels.Max(channel => VectorOps.Peak(channel.Samples));
        foreach (Signal channel in channels)
        {
            foreach (double sample in channel.Samples)
            {
                if (sample != 0)
                {
                    return Math.CopySign(Math.Max(peak, MinUnit), sample);
                }
            }
        }

        return 1;
    }
}
