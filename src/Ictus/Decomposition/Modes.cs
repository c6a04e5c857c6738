using System.Collections;
using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>The modes of a signal, each labelled with its name. With the residue they add up to the signal.</summary>
public sealed class Modes : IReadOnlyList<Signal>
{
    private const string ResidueName = "residue";

    private readonly Signal[] modes;

    // Found when first asked for. Threads that do so at once find the same values.
    private double[]? centres;
    private double[]? energyShares;

    /// <summary>Wraps arrays as long as <paramref name="input"/> without copying them.</summary>
    /// <param name="input">The signal that was decomposed.</param>
    /// <param name="names">The modes' names, which become column names.</param>
    /// <param name="modes">The modes' samples.</param>
    /// <param name="residue">The input minus the modes.</param>
    internal Modes(Signal input, IReadOnlyList<string> names, IReadOnlyList<double[]> modes, double[] residue)
        : this(input, names, [.. modes.Select(mode => mode.AsMemory())], residue, outcome: null) { }

    internal Modes(
        Signal input,
        IReadOnlyList<string> names,
        Memory<double>[] modes,
        Memory<double> residue,
        VmdOutcome? outcome
    )
    {
        Input = input;
        this.modes = new Signal[modes.Length];
        for (int k = 0; k < modes.Length; k++)
        {
            this.modes[k] = input.WithSamples(modes[k][..input.Length], names[k]);
        }

        Residue = input.WithSamples(residue[..input.Length], ResidueName);
        centres = outcome?.Centres;
        Iterations = outcome?.Iterations;
        Converged = outcome?.Converged;
    }

    /// <summary>The signal that was decomposed.</summary>
    public Signal Input { get; }

    /// <summary>What the modes leave of the input.</summary>
    public Signal Residue { get; }

    /// <summary>The number of modes, without the residue.</summary>
    public int Count => modes.Length;

    /// <summary>How many iterations VMD or MVMD did; null for the other methods.</summary>
    public int? Iterations { get; }

    /// <summary>
    /// Whether VMD or MVMD met its tolerance before the limit on iterations ended it; null for the other methods.
    /// </summary>
    public bool? Converged { get; }

    /// <summary>The residue's share of the energy; see <see cref="EnergyShare"/>.</summary>
    public double ResidueEnergyShare => EnergyShares[^1];

    private double[] EnergyShares => energyShares ??= ShareEnergy([.. modes, Residue]);

    /// <summary>One mode.</summary>
    public Signal this[int index] => modes[index];

    /// <summary>The result of a decomposition of your own. The residue is what the modes leave of the input.</summary>
    /// <param name="input">The signal that was decomposed.</param>
    /// <param name="names">A different name for each mode. They become parts of column names.</param>
    /// <param name="modes">The samples of each mode, as many as the input has. They are not copied.</param>
    /// <exception cref="ArgumentException">The names or the lengths do not fit.</exception>
    public static Modes Of(Signal input, IReadOnlyList<string> names, IReadOnlyList<double[]> modes)
    {
        bool areDistinct = names.Append(ResidueName).Distinct().Count() == names.Count + 1;
        if (names.Count != modes.Count || !areDistinct || names.Any(string.IsNullOrWhiteSpace))
        {
            throw new ArgumentException(
                $"Each mode needs a name of its own, and not \"{ResidueName}\".",
                nameof(names)
            );
        }

        double[] residue = input.Samples.ToArray();
        foreach (double[] mode in modes)
        {
            if (mode.Length != input.Length)
            {
                throw new ArgumentException(
                    Invariant($"A mode has {mode.Length} samples, but the input has {input.Length}."),
                    nameof(modes)
                );
            }

            VectorOps.AddScaled(residue, -1, mode, residue);
        }

        return new Modes(input, names, modes, residue);
    }

    /// <summary>
    /// A mode's mean frequency, weighted by power. It is NaN if the rate is not known or the mode is all zeros.
    /// For MVMD it is the centre that the channels share.
    /// </summary>
    public double CentreHz(int index)
    {
        if (VectorOps.Peak(modes[index].Samples) == 0 || !Input.HasRate)
        {
            return double.NaN;
        }

        centres ??= Array.ConvertAll(modes, Centre);
        return centres[index] * Input.RateHz;
    }

    /// <summary>
    /// A mode's sum of squares over that of all modes and the residue, so that the shares add up to one
    /// although modes are not orthogonal. It is NaN if the signal is all zeros.
    /// </summary>
    public double EnergyShare(int index) => EnergyShares.AsSpan(..^1)[index];

    /// <inheritdoc/>
    public IEnumerator<Signal> GetEnumerator() => ((IEnumerable<Signal>)modes).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// As the constructor, but first overwrites <paramref name="residue"/> with what the modes leave of the input.
    /// The buffers may be longer than the input.
    /// </summary>
    internal static Modes WithRest(
        Signal input,
        IReadOnlyList<string> names,
        Memory<double>[] modes,
        Memory<double> residue,
        VmdOutcome? outcome = null
    )
    {
        Span<double> rest = residue.Span[..input.Length];
        ReadOnlySpan<double> left = input.Samples;
        for (int k = 0; k + 1 < modes.Length; k += 2)
        {
            VectorOps.SubtractBoth(left, modes[k].Span, modes[k + 1].Span, rest);
            left = rest;
        }

        if (modes.Length % 2 == 1)
        {
            VectorOps.AddScaled(left, -1, modes[^1].Span, rest);
        }

        return new Modes(input, names, modes, residue, outcome);
    }

    // On the mirrored signal, as VMD defines its centres, so that unequal ends do not count as high frequencies.
    private static double Centre(Signal mode)
    {
        using var scratch = new Scratch(mode.Length);
        Span<double> spectrum = scratch.Span;
        VectorOps.Scale(1 / Magnitude.Of(mode.Samples), mode.Samples, spectrum);
        Dct.Of(mode.Length).Forward(spectrum, spectrum);
        double power = 0;
        double moment = 0;
        for (int bin = 0; bin < spectrum.Length; bin++)
        {
            power += spectrum[bin] * spectrum[bin];
            moment += bin * spectrum[bin] * spectrum[bin];
        }

        return moment / power / (2.0 * mode.Length);
    }

    private static double[] ShareEnergy(Signal[] parts)
    {
        double scale = 1 / parts.Max(part => Magnitude.Of(part.Samples));
        var energies = new double[parts.Length];
        for (int k = 0; k < parts.Length; k++)
        {
            foreach (double sample in parts[k].Samples)
            {
                energies[k] += sample * scale * (sample * scale);
            }
        }

        double total = energies.Sum();
        return Array.ConvertAll(energies, energy => energy / total);
    }
}
