using Ictus.Decomposition;
using Ictus.Signals;

namespace Ictus.Tests.Decomposition;

public class HilbertSpectrumTests
{
    private const double RateHz = 256;

    [Fact]
    public void The_ridge_follows_a_chirp_across_blocks()
    {
        // The frequency is 5 + t / 20 Hz.
        var spectrum = HilbertSpectrum.Of(ModesOf(600, t => Math.Sin(Math.Tau * ((5 * t) + (t * t / 40)))));
        double rowHz = spectrum.TopHz / spectrum.Rows;
        for (int column = 5; column < spectrum.Columns - 5; column++)
        {
            int brightest = Enumerable.Range(0, spectrum.Rows).MaxBy(row => spectrum[column, row]);
            Assert.Equal(5 + (spectrum.TimeSeconds(column) / 20), spectrum.FrequencyHz(brightest), 0.6 * rowHz);
        }
    }

    [Fact]
    public void Each_tone_puts_its_squared_amplitude_into_its_own_row()
    {
        Modes tones = ModesOf(4, t => 3 * Math.Cos(Math.Tau * 20.25 * t), t => 2 * Math.Cos(Math.Tau * 4.75 * t));
        var spectrum = HilbertSpectrum.Of(tones, topHz: 60);

        // Each column holds two samples, and each row is 0.5 Hz high.
        double[] expected = new double[spectrum.Rows];
        expected[40] = 2 * 3 * 3;
        expected[9] = 2 * 2 * 2;
        Assert.Equal(512, spectrum.Columns);
        for (int row = 0; row < spectrum.Rows; row++)
        {
            Assert.Equal(expected[row], spectrum[100, row], 1e-9);
        }
    }

    [Fact]
    public void The_marginal_of_a_tone_is_its_squared_amplitude_at_every_step()
    {
        var spectrum = HilbertSpectrum.Of(ModesOf(4, t => 3 * Math.Cos(Math.Tau * 20.25 * t)), topHz: 60);
        Assert.Equal(9 * 1023, spectrum.Marginal(40), 1e-6);
        Assert.Equal(0, spectrum.Marginal(41));
    }

    [Fact]
    public void A_top_frequency_of_zero_is_refused() =>
        Assert.Throws<OptionException>(() => HilbertSpectrum.Of(ModesOf(1, Math.Sin), topHz: 0));

    private static Modes ModesOf(double seconds, params Func<double, double>[] waves)
    {
        double[] times = [.. Enumerable.Range(0, (int)(seconds * RateHz)).Select(i => i / RateHz)];
        double[] sum = [.. times.Select(t => waves.Sum(wave => wave(t)))];
        double[][] modes = [.. waves.Select(wave => times.Select(wave).ToArray())];
        string[] labels = [.. waves.Select((_, k) => $"mode{k + 1}")];
        return new Modes(new Signal(sum, RateHz), labels, modes, new double[times.Length]);
    }
}
