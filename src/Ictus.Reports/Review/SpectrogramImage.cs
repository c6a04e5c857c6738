using Ictus.Dsp;
using Ictus.Reports.Drawing;

namespace Ictus.Reports.Review;

/// <summary>A spectrogram with the range of decibels that its colours span.</summary>
internal sealed record SpectrogramImage(Spectrogram Power, Axis Scale)
{
    /// <summary>The range ends at multiples of 5 dB, spans 20 to 60 dB, and leaves out the extreme cells.</summary>
    public static SpectrogramImage Of(Spectrogram power)
    {
        double[] sorted = [.. Cells(power).Where(double.IsFinite).Order().DefaultIfEmpty()];
        double brightest = 5 * Math.Ceiling(BoxSummary.Quantile(sorted, 0.998) / 5);
        double darkest = 5 * Math.Floor(BoxSummary.Quantile(sorted, 0.05) / 5);
        darkest = Math.Clamp(darkest, brightest - 60, brightest - 20);
        return new SpectrogramImage(power, new Axis(darkest, brightest, "Power (dB re 1 µV²/Hz)"));
    }

    public byte[] ToPng() => Heatmap.Png(Power.Columns, Power.Rows, (column, row) => Power[column, row], Scale);

    private static IEnumerable<double> Cells(Spectrogram power) =>
        from column in Enumerable.Range(0, power.Columns)
        from row in Enumerable.Range(0, power.Rows)
        select power[column, row];
}
