using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Huang's Hilbert spectrum: the energy of every mode, put at its instantaneous frequency at each time.</summary>
internal sealed class HilbertSpectrum
{
    public const int Rows = 120;

    private const int MostColumns = 700,
        BlockLength = 1 << 16,
        BlockMargin = 1 << 12;
    private const double RangeDecibels = 40;

    private readonly Signal input;
    private readonly double[] power;

    public HilbertSpectrum(Modes modes)
    {
        input = modes.Input;
        Columns = Math.Clamp(input.Length / 2, 1, MostColumns);
        power = new double[Columns * Rows];

        // At a high rate nearly all of the range up to Nyquist is empty, so the axis ends well above the fastest mode that matters.
        double fastest = Enumerable
            .Range(0, modes.Count)
            .Where(k => modes.EnergyShare(k) > 1e-3)
            .Select(modes.CentreHz)
            .DefaultIfEmpty()
            .Max();
        TopHz = fastest > 0 ? Math.Min(3 * fastest, input.RateHz / 2) : input.RateHz / 2;
        foreach (Signal mode in modes)
        {
            for (int start = 0; start < mode.Length; start += BlockLength)
            {
                Add(mode.Samples, start, Math.Min(mode.Length, start + BlockLength));
            }
        }
    }

    public int Columns { get; }

    /// <summary>The frequency at the top of the last row.</summary>
    public double TopHz { get; }

    /// <summary>The summed squared amplitude in a cell. Row 0 is the lowest frequency.</summary>
    public double this[int column, int row] => power[(column * Rows) + row];

    public Figure ToFigure()
    {
        double peak = Math.Max(power.Max(), double.Epsilon);
        var scale = new Axis(-RangeDecibels, 0, "Energy (dB from the peak)");
        byte[] png = Heatmap.Png(Columns, Rows, (column, row) => 10 * Math.Log10(this[column, row] / peak), scale);
        return new Figure(
            "Hilbert spectrum",
            "The squared amplitude of each mode, at its instantaneous frequency.",
            width =>
            {
                var chart = new Chart(width, 200, ModeFigures.TimeAxis(input), ModeFigures.FrequencyAxis(input, TopHz));
                chart.Fill(png);
                return chart.Svg.Append(Heatmap.Key(width, chart.Left, scale));
            }
        );
    }

    /// <summary>Adds the samples from <paramref name="start"/> to <paramref name="end"/>. A margin keeps the transform's edges away from them.</summary>
    private void Add(ReadOnlySpan<double> mode, int start, int end)
    {
        int first = Math.Max(0, start - BlockMargin);
        ReadOnlySpan<double> re = mode[first..Math.Min(mode.Length, end + BlockMargin)];
        using var buffer = new Rented<double>(re.Length);
        Span<double> im = buffer.Span;
        Hilbert.Transform(re, im);
        for (int i = Math.Max(1, start - first); i < end - first; i++)
        {
            double turn = Math.Atan2(
                (im[i] * re[i - 1]) - (re[i] * im[i - 1]),
                (re[i] * re[i - 1]) + (im[i] * im[i - 1])
            );
            double row = turn / Math.Tau * input.RateHz / TopHz * Rows;
            if (row is >= 0 and < Rows)
            {
                power[((first + i) * (long)Columns / mode.Length * Rows) + (int)row] +=
                    (re[i] * re[i]) + (im[i] * im[i]);
            }
        }
    }
}
