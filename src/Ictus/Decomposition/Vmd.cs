using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// Variational mode decomposition (Dragomiretskiy and Zosso 2014): narrow bands whose centres move to where the power
/// is. The modes are named mode1, mode2 … from the lowest centre frequency up.
/// </summary>
public sealed record Vmd : Decomposer
{
    private const int MaxModeCount = 100;
    private const double MaxAlpha = 1e12;

    // Past this the multiplier overshoots by more than its error, even for a single mode.
    private const double MaxTau = 4;

    // About ten milliseconds of work.
    private const int UpdatesBetweenReports = 1 << 25;

    private static readonly NumberedNames Names = new("mode");

    /// <inheritdoc/>
    public override string Name => "vmd";

    /// <inheritdoc/>
    public override string Summary =>
        "Variational mode decomposition: narrow bands around centre frequencies that it finds, lowest first.";

    /// <summary>The number of modes; 4 by default.</summary>
    public int ModeCount { get; init; } = 4;

    /// <summary>The penalty on bandwidth: the larger, the narrower the modes. It is 2000 by default.</summary>
    public double Alpha { get; init; } = 2000;

    /// <summary>
    /// The step that drives the residue to zero, up to 4. The default of 0 leaves noise in the residue.
    /// </summary>
    public double Tau { get; init; }

    /// <summary>The most iterations; 500 by default.</summary>
    public int Iterations { get; init; } = 500;

    /// <summary>
    /// It stops once the squared change of all modes in an iteration is at most this share of the signal's energy;
    /// 1e-10 by default. With 0 it does all <see cref="Iterations"/>.
    /// </summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <inheritdoc/>
    protected override IEnumerable<MethodOption> DeclareOptions() =>
        [
            MethodOption.Of("modes", "The number of modes", ModeCount, value => this with { ModeCount = value }),
            MethodOption.Of("alpha", "The penalty on bandwidth: the larger, the narrower the modes", Alpha, value =>
                this with
                {
                    Alpha = value,
                }
            ),
            MethodOption.Of(
                "tau",
                "The step that drives the residue to zero; 0 leaves noise in the residue",
                Tau,
                value => this with { Tau = value }
            ),
            MethodOption.Of("iterations", "The most iterations", Iterations, value => this with { Iterations = value }),
            MethodOption.Of(
                "tolerance",
                "Stop once an iteration changes the modes by this share of the energy",
                Tolerance,
                value => this with { Tolerance = value }
            ),
        ];

    /// <inheritdoc/>
    public override void Validate()
    {
        OptionException.ThrowIfOutside("modes", ModeCount, 1, MaxModeCount);
        OptionException.ThrowIfNotPositive("alpha", Alpha);
        OptionException.ThrowIfOutside("alpha", Alpha, 0, MaxAlpha);
        OptionException.ThrowIfOutside("tau", Tau, 0, MaxTau);
        OptionException.ThrowIfOutside("iterations", Iterations, 1);
        OptionException.ThrowIfOutside("tolerance", Tolerance, 0, 1);
    }

    /// <inheritdoc/>
    public override int MaxModes(long length) => ModeCount;

    /// <inheritdoc/>
    protected override Modes Split(Signal signal, RunOptions run) => SplitWithSharedCentres([signal], run)[0];

    /// <summary>Splits channels of one length. Each centre moves to where the power of all channels is.</summary>
    internal Modes[] SplitWithSharedCentres(IReadOnlyList<Signal> channels, RunOptions run)
    {
        if (Lanes512.IsSupported)
        {
            return Split<Lanes512>(channels, run);
        }

        return LanesNative.IsSupported ? Split<LanesNative>(channels, run) : Split<LanesOne>(channels, run);
    }

    internal Modes[] Split<TLanes>(IReadOnlyList<Signal> channels, RunOptions run)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        // Mirroring makes the spectrum real, so the state is a DCT.
        int length = channels[0].Length;
        var dct = Dct.Of(length);
        double magnitude = channels.Max(channel => Magnitude.Of(channel.Samples));
        Memory<double> spectra = VmdState<TLanes>.NewSpectra(channels.Count, length);
        for (int c = 0; c < channels.Count; c++)
        {
            Span<double> spectrum = VmdState<TLanes>.OfChannel(spectra, c, length).Span;
            VectorOps.Scale(1 / magnitude, channels[c].Samples, spectrum);
            dct.Forward(spectrum, spectrum);
        }

        var state = new VmdState<TLanes>(spectra, length, this);
        (int iterations, bool converged) = Iterate(state, channels.Count * length, run);
        (Memory<double>[] modeSpectra, double[] centres) = state.LowestFirst();
        IReadOnlyList<string> names = Names.First(ModeCount);
        Modes ModesOf(Signal channel, int c)
        {
            Memory<double>[] modes = [.. modeSpectra.Select(mode => VmdState<TLanes>.OfChannel(mode, c, length))];
            dct.InverseEach(modes);
            foreach (Memory<double> mode in modes)
            {
                VectorOps.Scale(magnitude, mode.Span, mode.Span);
            }

            Memory<double> residue = VmdState<TLanes>.OfChannel(spectra, c, length);
            return Modes.WithRest(channel, names, modes, residue, new VmdOutcome(centres, iterations, converged));
        }

        return [.. channels.Select(ModesOf)];
    }

    private (int Iterations, bool Converged) Iterate<TLanes>(VmdState<TLanes> state, int length, RunOptions run)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        double settledChange = Tolerance > 0 ? Tolerance * state.SignalEnergy : -1;
        int iterationsPerReport = Math.Max(1, UpdatesBetweenReports / ModeCount / length);
        for (int done = 0; done < Iterations; done++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (!state.IterateChangesMoreThan(settledChange))
            {
                run.Progress?.Report(1);
                return (done + 1, true);
            }

            if (state.HasDiverged)
            {
                throw new OptionException(
                    DiagnosticCodes.OutOfRange,
                    "tau",
                    $"With \"tau\" at {Tau} the modes of this signal grow without bound. Use a smaller one."
                );
            }

            if ((done + 1) % iterationsPerReport == 0)
            {
                run.Progress?.Report((double)done / Iterations);
            }
        }

        run.Progress?.Report(1);
        return (Iterations, false);
    }
}
