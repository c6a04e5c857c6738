using System.Collections;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>The modes of a signal, each labelled with its name. With the residue they add up to the signal.</summary>
public sealed class Modes : IReadOnlyList<Signal>
{
    private readonly Signal[] modes;

    /// <summary>Wraps arrays as long as <paramref name="input"/> without copying them.</summary>
    /// <param name="input">The signal that was decomposed.</param>
    /// <param name="names">The modes' names, which become column names.</param>
    /// <param name="modes">The modes' samples.</param>
    /// <param name="residue">The input minus the modes.</param>
    internal Modes(Signal input, IReadOnlyList<string> names, IReadOnlyList<double[]> modes, double[] residue)
    {
        Input = input;
        this.modes = [.. modes.Select((mode, k) => input.WithSamples(mode, names[k]))];
        Residue = input.WithSamples(residue, "residue");
    }

    /// <summary>The signal that was decomposed.</summary>
    public Signal Input { get; }

    /// <summary>What the modes leave of the input.</summary>
    public Signal Residue { get; }

    /// <summary>The number of modes, without the residue.</summary>
    public int Count => modes.Length;

    /// <summary>One mode.</summary>
    public Signal this[int index] => modes[index];

    /// <inheritdoc/>
    public IEnumerator<Signal> GetEnumerator() => ((IEnumerable<Signal>)modes).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
