using Ictus.Dsp;
using Ictus.Signals;

namespace Ictus.Decomposition;

/// <summary>
/// The Hilbert spectrum of Huang et al. (1998): at each sample, the squared amplitude of each mode's analytic signal,
/// added to the cell of its time and its instantaneous frequency. The residue is left out.
/// </summary>
public sealed class HilbertSpectrum
{
    private const int MaxColumns = 700;

    // Long modes are transformed in blocks. The margin keeps the edge effects of the transform out of each block.
    private const int BlockLength = 1 << 16;
    private const int BlockMargin = 1 << 12;

    private readonly Signal input;
    private readonly double[] energy;

    private HilbertSpectrum(Signal input, double topHz)
    {
        this.input = input;
        TopHz = topHz;
        Columns = Math.Clamp(input.Length / 2, 1, MaxColumns);
        energy = new double[Columns * Rows];
    }

    /// <summary>The number of equal spans of time: one for every two samples, and at most 700.</summary>
    public int Columns { get; }

    /// <summary>The number of equal bands from 0 Hz to <see cref="TopHz"/>, which is 120.</summary>
    public int Rows { get; } = 120;

    /// <summary>The upper edge of the last row. Energy above it, or at a negative frequency, is left out.</summary>
    public double TopHz { get; }

    /// <summary>The sum of the squared amplitudes in a cell, in the signal's unit squared.</summary>
    /// <param name="column">The span of time, from 0.</param>
    /// <param name="row">The band, from 0 for the lowest.</param>
    public double this[int column, int row] => energy.AsSpan(column * Rows, Rows)[row];

    /// <summary>Computes the spectrum of a decomposition.</summary>
    /// <param name="modes">The modes of a signal whose sampling rate is known.</param>
    /// <param name="topHz">
    /// The highest frequency. By default it is three times the centre frequency of the fastest mode that has over
    /// 0.1% of the energy, and at most the Nyquist frequency.
    /// </param>
    /// <exception cref="OptionException"><paramref name="topHz"/> is not above zero.</exception>
    public static HilbertSpectrum Of(Modes modes, double? topHz = null)
    {
        OptionException.ThrowIfNotPositive(nameof(topHz), topHz ?? 1);
        var spectrum = new HilbertSpectrum(modes.Input, topHz ?? DefaultTopHz(modes));
        foreach (Signal mode in modes)
        {
            for (int start = 0; start < mode.Length; start += BlockLength)
            {
                spectrum.AddBlock(mode.Samples, start, Math.Min(mode.Length, start + BlockLength));
            }
        }

        return spectrum;
    }

    /// <summary>The middle of a column, on the clock of <see cref="Signal.StartSeconds"/>.</summary>
    public double TimeSeconds(int column) =>
        input.StartSeconds + ((column + 0.5) * input.Length / input.RateHz / Columns);

    /// <summary>The middle of a row.</summary>
    public double FrequencyHz(int row) => (row + 0.5) * TopHz / Rows;

    /// <summary>The marginal spectrum: the sum of a row over all columns.</summary>
    public double Marginal(int row) => Enumerable.Range(0, Columns).Sum(column => this[column, row]);

    // At a high sampling rate, nearly all of the range up to the Nyquist frequency would be empty.
    internal static double DefaultTopHz(Modes modes)
    {
        double nyquistHz = modes.Input.RateHz / 2;
        double fastestHz = Enumerable
            .Range(0, modes.Count)
            .Where(k => modes.EnergyShare(k) > 1e-3)
            .Select(modes.CentreHz)
            .DefaultIfEmpty()
            .Max();
        return fastestHz > 0 ? Math.Min(3 * fastestHz, nyquistHz) : nyquistHz;
    }

    private void AddBlock(ReadOnlySpan<double> mode, int start, int end)
    {
        int first = Math.Max(0, start - BlockMargin);
        ReadOnlySpan<double> re = mode[first..Math.Min(mode.Length, end + BlockMargin)];
        using var buffer = new Rented<double>(re.Length);
        Span<double> im = buffer.Span;
        Hilbert.Transform(re, im);
        for (int i = Math.Max(1, start - first); i < end - first; i++)
        {
            // The step in phase is the angle of z[i] times the conjugate of z[i - 1], which needs no unwrapping.
            double cross = (im[i] * re[i - 1]) - (re[i] * im[i - 1]);
            double dot = (re[i] * re[i - 1]) + (im[i] * im[i - 1]);
            double frequencyHz = Math.Atan2(cross, dot) / Math.Tau * input.RateHz;
            double row = frequencyHz / TopHz * Rows;
            if (row >= 0 && row < Rows)
            {
                long column = (first + i) * (long)Columns / mode.Length;
                energy[(column * Rows) + (int)row] += (re[i] * re[i]) + (im[i] * im[i]);
            }
        }
    }
}
