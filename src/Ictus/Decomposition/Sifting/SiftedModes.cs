using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>Collects the modes of a signal that is sifted in another unit, and brings them back to its own.</summary>
/// <param name="signal">The signal as it was given.</param>
/// <param name="unit">What it is divided by for sifting, from <see cref="UnitOf"/>.</param>
internal sealed class SiftedModes(Signal signal, double unit)
{
    /// <summary>About the smallest number whose inverse is finite.</summary>
    private const double MinUnit = 1e-308;

    private static readonly NumberedNames Names = new("imf");

    private readonly List<Memory<double>> modes = new(capacity: 8);
    private readonly Memory<double> residue = Scratch.AllocateUninitialized(signal.Length);

    /// <summary>For a signal that is sifted by itself, in the unit of its own peak.</summary>
    public SiftedModes(Signal signal)
        : this(signal, UnitOf([signal])) { }

    /// <summary>The number of modes so far.</summary>
    public int Count => modes.Count;

    /// <summary>The number of samples.</summary>
    public int Length => signal.Length;

    private ReadOnlySpan<double> Left => modes.Count == 0 ? signal.Samples : residue.Span;

    /// <summary>
    /// The peak, signed as the first sample that is not zero, so that added noise follows an inverted signal too.
    /// </summary>
    public static double UnitOf(ReadOnlySpan<Signal> channels)
    {
        double peak = 0;
        foreach (Signal channel in channels)
        {
            peak = Math.Max(peak, VectorOps.Peak(channel.Samples));
        }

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

    /// <summary>Writes the signal in the unit of sifting, in which its peak is 1.</summary>
    public void WriteScaled(Span<double> scaled) => VectorOps.Scale(1 / unit, signal.Samples, scaled);

    /// <summary>Adds a copy of a mode.</summary>
    public void Add(ReadOnlySpan<double> mode) => Add(mode, Scratch.AllocateUninitialized(mode.Length));

    /// <summary>Adds a mode, and keeps its array.</summary>
    public void Take(double[] mode) => Add(mode, mode);

    /// <summary>The result, filled up with zeros to <paramref name="modeCount"/> modes.</summary>
    public Modes ToModes(int? modeCount)
    {
        if (modes.Count == 0)
        {
            signal.Samples.CopyTo(residue.Span);
        }

        if (double.IsNaN(VectorOps.Peak(residue.Span)))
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

        return new Modes(signal, Names.First(modes.Count), [.. modes], residue, outcome: null);
    }

    private void Add(ReadOnlySpan<double> mode, Memory<double> unscaled)
    {
        VectorOps.ScaleAndSubtract(unit, mode, unscaled.Span, Left, residue.Span);
        modes.Add(unscaled);
    }
}
