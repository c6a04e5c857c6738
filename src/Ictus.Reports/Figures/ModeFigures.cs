using System.Numerics.Tensors;
using Ictus.Decomposition;
using Ictus.Dsp;
using Ictus.Reports.Drawing;
using Ictus.Signals;

namespace Ictus.Reports.Figures;

/// <summary>Signals and their modes over time and over frequency.</summary>
internal static class ModeFigures
{
    private const double RowHeight = 46;

    public static Axis TimeAxis(Signal signal) =>
        new(signal.StartSeconds, signal.StartSeconds + (signal.Length / signal.RateHz), "Time (s)");

    public static Axis FrequencyAxis(Signal signal, double? topHz = null) =>
        new(0, topHz ?? (signal.RateHz / 2), "Frequency (Hz)");

    /// <summary>Several decompositions side by side, or one below the other where they do not fit.</summary>
    public static Figure Stacks(string title, string caption, IReadOnlyList<(string Name, Modes Modes)> all) =>
        new(title, $"{caption} Each row has its own scale.", width =>
            Svg.Grid(width, 320, all, (cellWidth, one) => DrawStack(cellWidth, one.Name, one.Modes))
        );

    /// <summary>Signals one below the other, on the time axis of the longest.</summary>
    public static Svg DrawRows(double width, IReadOnlyList<(string Name, Signal Signal, string Colour)> rows)
    {
        Axis time = TimeAxis(rows.MaxBy(row => row.Signal.Length / row.Signal.RateHz).Signal);
        Axis[] scales = [.. rows.Select(row => Amplitude(row.Signal))];
        double left = Svg.LineHeight + scales.Max(scale => Chart.Margin(scale, RowHeight));
        var svg = new Svg(width);
        foreach ((int i, (string name, Signal signal, string colour)) in rows.Index())
        {
            Axis rowTime = time with { IsLabelled = i == rows.Count - 1 };
            var chart = new Chart(width, RowHeight, rowTime, scales[i], name, left);
            chart.Trace(signal.Samples, signal.StartSeconds, 1 / signal.RateHz, new Pen(colour, 0.8));
            svg.Append(chart.Svg);
        }

        svg.VerticalText(
            Svg.LineHeight / 2,
            svg.Height / 2,
            TextMetrics.Fit(Wording.WithUnit("Amplitude", rows[0].Signal.Unit), svg.Height)
        );
        return svg;
    }

    /// <summary>The axis that holds a signal.</summary>
    public static Axis Amplitude(Signal signal, string title = "") =>
        Axis.Around([TensorPrimitives.Min(signal.Samples), TensorPrimitives.Max(signal.Samples)], title);

    public static Figure Spectra(Modes modes)
    {
        Signal input = modes.Input;
        int segment = Math.Min(input.Length, 2 * (int)Math.Clamp(2 * input.RateHz, 128, 4096));
        double[] Decibels(Signal signal)
        {
            double[] density = new double[(segment / 2) + 1];
            Welch.Density(signal.Samples, signal.RateHz, segment, density);
            return Array.ConvertAll(density, power => 10 * Math.Log10(power));
        }

        double[] whole = Decibels(input);
        double top = 10 * Math.Ceiling(whole.Where(double.IsFinite).DefaultIfEmpty().Max() / 10);
        double step = input.RateHz / segment;
        string unit = $"dB re 1 {(input.Unit.Length > 0 ? input.Unit : "a.u.")}²/Hz";
        var power = new Axis(top - 70, top, "Power (dB)");
        Svg DrawCell(double width, (string Name, double[] Decibels) mode)
        {
            var chart = new Chart(width, 100, FrequencyAxis(input), power, mode.Name);
            chart.Trace(EndingAt(power.Min, whole), 0, step, new Pen(Palette.Pale));
            chart.Trace(EndingAt(power.Min, mode.Decibels), 0, step, new Pen(Palette.Blue));
            return chart.Svg;
        }

        (string, double[])[] spectra = [.. modes.Append(modes.Residue).Select(mode => (mode.Label, Decibels(mode)))];
        string caption =
            Invariant($"Welch's power spectral density, in {unit}, over segments of {segment} samples. ")
            + "Grey is the whole signal.";
        Svg Draw(double width) => Svg.Grid(width, width > Figure.ColumnWidth ? 240 : 160, spectra, DrawCell);
        return new Figure("Spectra of the modes", caption, Draw);
    }

    public static Figure FilterBank(Ewt ewt, Modes modes)
    {
        const int Steps = 500;
        Signal signal = modes.Input;
        MeyerBank bank = ewt.FilterBank(signal);
        double topCycles = Math.Min(0.5, 1.3 * bank.Support(bank.Count - 1).To);
        const string Caption =
            "The gain of each band's filter; dotted lines are the cuts. The squared gains add up to one, "
            + "so the residue holds what lies above the last band and also undoes the overlaps.";
        return new Figure("The filter bank", Caption, width =>
        {
            var chart = new Chart(
                width,
                130,
                FrequencyAxis(signal, topCycles * signal.RateHz),
                new Axis(0, 1.05, "Gain")
            );
            var legend = new Legend(width, chart.Left);
            foreach (double cut in bank.Cuts)
            {
                chart.Line([(cut * signal.RateHz, 0), (cut * signal.RateHz, 1.05)], Pen.Guide with { Dashes = "1 2" });
            }

            foreach ((int band, Signal mode) in modes.Index())
            {
                IEnumerable<double> cycles = Enumerable
                    .Range(0, Steps + 1)
                    .Select(i => topCycles * Math.Pow((double)i / Steps, 2));
                chart.Line(cycles.Select(f => (f * signal.RateHz, bank.Gain(band, f))), Palette.Series(band));
                legend.Line(mode.Label, Palette.Series(band));
            }

            return chart.Svg.Append(legend.Svg);
        });
    }

    /// <summary>Ends a curve where it leaves the chart. Drawn along the axis, it would look like noise.</summary>
    public static double[] EndingAt(double floor, double[] curve)
    {
        bool IsAbove(int i) => i >= 0 && i < curve.Length && curve[i] > floor;
        double Visible(double value, int i)
        {
            if (IsAbove(i))
            {
                return value;
            }

            return IsAbove(i - 1) || IsAbove(i + 1) ? floor : double.NaN;
        }

        return [.. curve.Select(Visible)];
    }

    private static Svg DrawStack(double width, string name, Modes modes)
    {
        var parts = modes.Append(modes.Residue).Select(mode => (mode.Label, mode, Palette.Blue));
        return DrawRows(width, [(name, modes.Input, Palette.Ink), .. parts]);
    }
}
