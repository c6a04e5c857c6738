using Ictus.Decomposition;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Figures;

/// <summary>Draws the <see cref="HilbertSpectrum"/> of a decomposition.</summary>
internal static class HilbertFigure
{
    private const double RangeDecibels = 40;

    public static Figure Of(Modes modes)
    {
        var spectrum = HilbertSpectrum.Of(modes);
        double peak = Peak(spectrum);
        double Decibels(int column, int row) => 10 * Math.Log10(spectrum[column, row] / peak);

        var scale = new Axis(-RangeDecibels, 0, "Energy (dB from the peak)");
        byte[] png = Heatmap.Png(spectrum.Columns, spectrum.Rows, Decibels, scale);
        Axis time = ModeFigures.TimeAxis(modes.Input);
        Axis frequency = ModeFigures.FrequencyAxis(modes.Input, spectrum.TopHz);
        Svg Draw(double width)
        {
            var chart = new Chart(width, 200, time, frequency);
            chart.Fill(png);
            return chart.Svg.Append(Heatmap.Key(width, chart.Left, scale));
        }

        return new Figure(
            "Hilbert spectrum",
            "The squared amplitude of each mode, at its instantaneous frequency.",
            Draw
        );
    }

    /// <summary>It is never zero, so that a flat signal can be drawn too.</summary>
    private static double Peak(HilbertSpectrum spectrum)
    {
        double peak = double.Epsilon;
        for (int column = 0; column < spectrum.Columns; column++)
        {
            for (int row = 0; row < spectrum.Rows; row++)
            {
                peak = double.MaxNumber(peak, spectrum[column, row]);
            }
        }

        return peak;
    }
}
